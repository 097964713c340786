// metacheck corpus 1
// theorem: yes-is-inclusion
// found under: printed
// reason: the algorithm answers ✓ for types that are not included
x:Int ⊢ Int <: Int <: if Dynamic (x = 0) (λy:Unit. Bool) (λy:Unit. Int)
