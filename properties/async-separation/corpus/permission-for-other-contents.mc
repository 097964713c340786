// metacheck corpus 1
// theorem: refinements
// A declared permission is invariant.
let r = ref 0 in
let g = Λp. λq:promise_p int⟨Wait(p, r ↦ {ν = 5})⟩. (wait q; !r) in
let h = Λp. λq:promise_p int⟨Wait(p, r ↦ int)⟩. g q in
h (post (r := 1; 0))
