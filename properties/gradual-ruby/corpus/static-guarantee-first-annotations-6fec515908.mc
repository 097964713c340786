// metacheck corpus 1
// theorem: static-guarantee-first-annotations
// found under: printed
// reason: a less precise program is rejected
class A; def A.m = λx.(def A.n = λy.(x:::Nil = nil):::Nil→Nil):::A→Nil
