// metacheck corpus 1
// theorem: cast-terms-progress
// reason: stuck if T_CAST lets nil be cast to a class
class A; def A.m = λx.nil:::Nil→Nil; (<A ⇐ Nil>nil).m(nil)
