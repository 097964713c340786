// metacheck corpus 1
// theorem: determinism
// reason: the assert asks for the wrong class and for too much permission, but only one rule may fail it
class A extends Object { }
class B extends Object { }
let x : full(Object) A = new A() in
let y : Dyn = x in
let z : Void = assert<full(Object) B>(y) in x
