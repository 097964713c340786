// The smallest hold whose body leaves the variable at Dyn.
// expect (printed) rejected: SThold
// expect value: void
class A extends Object { }
let x : full(Object) A = new A() in hold[x : pure(Object) A](assert<Dyn>(x))
