// metacheck corpus 1
// theorem: cast-terms-progress
// reason: stuck if T_IF lets the branches define different methods
class A; if nil then def A.m = λx.nil:::Nil→Nil else nil; A.new.m(nil)
