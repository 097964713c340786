// Theorem 3.2: a bad assert is the one way in which a well-typed program can fail.
// expect outcome: error
// expect failure: bad assert: the object has class A, which is not a subclass of B
class A extends Object { }
class B extends A { }
let x : full(Object) A = new A() in assert<full(Object) B>(x)
