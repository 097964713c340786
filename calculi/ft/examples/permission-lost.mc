// §3.7: a call drops the permissions that the method did not ask for.
// expect type: pure(Object) C
class C extends Object {
  Void m(pure(Object) C >> pure(Object) C a) [pure(C) C >> pure(C) C] { return assert<pure(C) C>(this); }
}
let x1 : full(Object) C = new C() in let x2 : full(Object) C = new C() in x1.m(x2); x2
