// §4.1.1: a shared reference cannot give a full one.
// expect rejected: STvar
class M extends Object {
  Void f(full(Object) Object >> pure(Object) Object y) [pure(M) M >> pure(M) M] { return y ← Object(); }
}
let m : full(Object) M = new M() in
let y : full(Object) Object = new Object() in
let ydyn : Dyn = y in
let ystc : shared(Object) Object = y in
let xs1 : full(Object) Object = ystc in xs1
