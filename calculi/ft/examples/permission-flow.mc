// §2: x goes from full(Object) to full(OF) to shared(OF). An assert at its exact permission shows each stage.
// expect type: shared(OF) OF
class OF extends Object { }
class FileContainer extends Object { shared(OF) OF file; }
let x : full(Object) OF = new OF() in
let y : pure(OF) OF = x in
assert<full(OF) OF>(x);
let z : full(Object) FileContainer = new FileContainer(x) in
x
