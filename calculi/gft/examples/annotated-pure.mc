// §4.1.3: whether the assert passes depends on the annotation of y.
// expect failure: incompatible permission: shared(D) is needed, but other references hold [full(D)]
class D extends Object { }
class C extends Object { pure(D) D f; }
let x : full(D) D = (let t : full(Object) D = new D() in t) in
let y : pure(D) D = x in
let z : full(Object) C = new C(y) in
let w : Void = assert<shared(D) D>(y) in z
