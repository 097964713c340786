// Fig. 2: as printed, apply tests the argument.
// expect value: true
// expect (printed) outcome: error
let f:any = λx:bool.x in f true
