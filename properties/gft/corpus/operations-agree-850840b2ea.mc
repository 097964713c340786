// metacheck corpus 1
// theorem: operations-agree
// found under: printed
// reason: typing rejects hold[x : Dyn](new Object())
class A extends Object {
  Void m(Dyn >> Void x, Void >> Dyn y) [pure(A) A >> pure(Object) Object] {
    return hold[x : Dyn](new Object());
  }
}
new Object()
