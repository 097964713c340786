// §3.3 and §3.7: a variable can be passed only once, however little is asked of it.
// expect rejected: STinvoke
class A extends Object {
  Void m(pure(Object) A >> pure(Object) A a, pure(Object) A >> pure(Object) A b) [pure(A) A >> pure(A) A] {
    return assert<pure(A) A>(this);
  }
}
let x : full(Object) A = new A() in let y : full(Object) A = new A() in x.m(y, y)
