// Fig. 2 gives both bindings of x one variable.
// expect type: bool
// expect value: true
// expect (printed) value: {}@{}
let x=true in let y=(let x={} in x) in x
