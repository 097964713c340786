// metacheck corpus 1
// theorem: typing-oracle
// reason: the type of a hold must be well formed too
class A extends Object { }
class B extends A { }
let x : full(Object) A = new A() in
hold[x : pure(B) A](x ← B())
