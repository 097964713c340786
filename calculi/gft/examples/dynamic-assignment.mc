// §4.1.1: a Dyn reference may try to, and here it fails when run.
// expect failure: incompatible permission: full(Object) is needed, but other references hold [shared(Object), shared(Object)]
class M extends Object {
  Void f(full(Object) Object >> pure(Object) Object y) [pure(M) M >> pure(M) M] { return y ← Object(); }
}
let m : full(Object) M = new M() in
let y : full(Object) Object = new Object() in
let ydyn : Dyn = y in
let ystc : shared(Object) Object = y in
let xs2 : full(Object) Object = ydyn in xs2
