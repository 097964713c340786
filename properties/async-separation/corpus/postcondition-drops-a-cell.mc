// metacheck corpus 1
// theorem: refinements
// A postcondition lists every cell that is left.
let r = ref 0 in (λx:int⟨r ↦ int⟩ : int. 0) 0
