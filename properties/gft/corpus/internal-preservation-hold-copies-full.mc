// metacheck corpus 1
// theorem: internal-preservation
// reason: a hold cannot keep a full permission and leave one too
class A extends Object { }
let x = new A() in
let y = hold[x : full(Object) A ⇒ full(Object) A/full(Object) A >> full(Object) A ⇒ full(Object) A](new A()) in
release[full(Object) A](x); y
