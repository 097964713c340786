// metacheck corpus 1
// theorem: typing-oracle
// reason: a method may not name two parameters alike
class A extends Object {
  full(Object) Object m(Dyn >> Dyn x, Dyn >> Dyn x) [pure(A) A >> pure(A) A] { return new Object(); }
}
new Object()
