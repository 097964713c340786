// metacheck corpus 1
// theorem: internal-progress
// found under: printed
// reason: the run gets stuck
class A extends Object {
  pure(Object) Object f;
  full(Object) Object g;
  Dyn m(Dyn >> Dyn x) [pure(A) A >> pure(A) A] {
    return x.d f;
  }
}
class B extends Object { pure(A) A h; }
let y = (let y = new Object() in let z = (let u = new Object() in let z = (let v = (let w = y[full(Object) Object ⇒ pure(Object) Object/full(Object) Object] in let x1 = u[full(Object) Object ⇒ full(Object) Object/pure(Object) Object] in new A(w, x1)) in let z = (let y1 = (let w = v[full(Object) A ⇒ pure(A) A/full(A) A] in new B(w)) in let z = y1[full(Object) B ⇒ Dyn/full(Object) B] in release[full(Object) B](y1); z) in release[full(A) A](v); z) in release[pure(Object) Object](u); z) in release[full(Object) Object](y); z) in let z = (let u = y.d h in let z = u.d m(y) in release[Dyn](u); z) in release[Dyn](y); z
