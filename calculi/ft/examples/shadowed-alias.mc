// The outer y must be demoted even though it is out of sight when the update happens.
// expect type: pure(Object) Object
class A extends Object { }
let x : full(Object) A = new A() in let y : pure(Object) A = x in
(let y : full(Object) A = x in y ← Object()); y
