// metacheck corpus 1
// theorem: substitution
// found under: printed
// reason: the conclusion has no derivation
x:Int ⊢ Int <: Int <: if Dynamic (x = 0) (λy:Unit. Bool) (λy:Unit. Int)
