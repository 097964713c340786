// A method that calls itself last runs for ever in constant space.
// expect outcome: timeout
class A extends Object { Void m() [pure(A) A >> pure(A) A] { return this.m(); } }
let x : full(Object) A = new A() in x.m()
