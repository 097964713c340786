// metacheck corpus 1
// theorem: cast-terms-progress
// reason: stuck if T_DEF lets a body define a new method
class A; def A.f = λx.(def A.g = λy.nil:::Nil→Nil):::Nil→Nil; def A.g = λy.A.new:::Nil→A; A.new.f(nil); A.new.g(nil).f(nil)
