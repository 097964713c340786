// metacheck corpus 1
// theorem: dynamic-guarantee
// found under: printed
// reason: the less precise program ends differently
class A; class B; def B.m = λx.[A]:::?→B; def A.m = λy.[A]:::Nil→B; (y:::B = A.new).m([B])
