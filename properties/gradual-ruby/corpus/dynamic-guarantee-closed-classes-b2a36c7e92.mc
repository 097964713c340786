// metacheck corpus 1
// theorem: dynamic-guarantee-closed-classes
// found under: printed
// reason: the less precise program ends differently
class A; class B; def B.m = λx.nil:::?→Nil; def A.m = λx.nil:::Nil→Nil; y:::B = A.new; y.m(A.new)
