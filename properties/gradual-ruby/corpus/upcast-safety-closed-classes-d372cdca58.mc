// metacheck corpus 1
// theorem: upcast-safety-closed-classes
// found under: printed
// reason: <A ⇐ A> was an upcast when it was inserted, and fails
class A; def A.m = λx.x:::A→?; x:::A = A.new; x.n(def A.n = λx.self).m(x)
