// §3.1: a cast is a let and an assert.
// expect type: pure(Object) B
// expect value: @0 = B()
class A extends Object { }
class B extends A { }
let x : pure(Object) A = (let t : full(Object) B = new B() in t) in
let y : pure(Object) A = x in let z : Void = assert⟨pure(Object) B⟩(y) in y
