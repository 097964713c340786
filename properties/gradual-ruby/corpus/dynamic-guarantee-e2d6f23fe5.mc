// metacheck corpus 1
// theorem: dynamic-guarantee
// found under: repaired
// reason: the less precise program ends differently
class A; x:::Nil = nil; y = A.new; x:::A = y
