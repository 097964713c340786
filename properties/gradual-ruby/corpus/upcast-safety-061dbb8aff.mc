// metacheck corpus 1
// theorem: upcast-safety
// found under: printed
// reason: <B ⇐ A> was an upcast when it was inserted, and fails
class A; class B; class C; def C.m = λx.x:::A→B; def A.m = λy.nil:::A→?; C.new.m(C.new)
