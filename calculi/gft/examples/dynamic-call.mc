// §4.1.1: on Dyn, the method is looked for when the call is run.
// expect failure: no such member: the object has class Object, which has no method f
class M extends Object {
  Void f(full(Object) Object >> pure(Object) Object y) [pure(M) M >> pure(M) M] { return y ← Object(); }
}
let m : full(Object) M = new M() in
let y : full(Object) Object = new Object() in
let ydyn : Dyn = y in
let ystc : shared(Object) Object = y in
ydyn.f(y)
