// §4.1.1: ystc has too weak a permission.
// expect rejected: STinvoke
class M extends Object {
  Void f(full(Object) Object >> pure(Object) Object y) [pure(M) M >> pure(M) M] { return y ← Object(); }
}
let m : full(Object) M = new M() in
let y : full(Object) Object = new Object() in
let ydyn : Dyn = y in
let ystc : shared(Object) Object = y in
m.f(ystc)
