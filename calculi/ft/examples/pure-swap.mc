// §2 calls pure read-only, but STswap accepts any permission. The class stays the same, so no theorem breaks.
// expect value: @2 = A(@1)
class A extends Object { pure(Object) Object f; }
let m : full(Object) Object = new Object() in let n : full(Object) Object = new Object() in
let x : full(Object) A = new A(m) in let y : pure(Object) A = x in
let old : pure(Object) Object = y.f :=: n in x
