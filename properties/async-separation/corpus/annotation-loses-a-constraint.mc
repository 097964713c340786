// metacheck corpus 1
// theorem: preservation
// An annotation cannot hide that two names must differ.
let r = ref 0 in
let f = Λb. λy:ref_b int. let g = λ_⟨r ↦ int * b ↦ int⟩. 0 in () in
(f : ∀b. y:ref_b int → unit) r
