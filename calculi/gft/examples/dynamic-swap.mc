// A Dyn reference may not: GEswap_d asks for a shared permission.
// expect failure: incompatible permission: shared(Object) is needed, but other references hold [full(Object)]
class P extends Object { pure(Object) Object f; }
let b : full(Object) Object = new Object() in
let x : full(Object) P = new P(b) in
let y : Dyn = x in y.f :=: b
