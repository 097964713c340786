// metacheck corpus 1
// theorem: no-is-final
// found under: printed
// reason: the algorithm answers × to ∅ ⊢ fix * (λx:Dynamic. Dynamic) <: fix * (λx:Dynamic. Int)
∅ ⊢ fix * (λx:Dynamic. Int) <: Int
