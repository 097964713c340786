// metacheck corpus 1
// theorem: cast-terms-progress
// reason: stuck if T_DEF lets a redefinition change the type
class A; def A.m = λx.A.new:::Nil→A; def A.m = λx.nil:::Nil→Nil; A.new.m(nil).m(nil)
