// Why Listing 1 fails, in small: a keeps pure(A) until its scope ends.
// expect failure: incompatible permission: full(Object) is needed, but other references hold [pure(A)]
class A extends Object { }
class H extends Object { full(A) A f; }
let a : full(Object) A = new A() in let h : full(Object) H = new H(a) in let b : full(Object) A = new A() in
let t : full(A) A = h.f :=: b in assert<full(Object) A>(t)
