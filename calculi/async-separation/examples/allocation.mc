// §2.4: a new cell has a fresh name.
// expect type: N μ. ref_μ int⟨μ ↦ int⟩
let empty_buffer = (0 : int) in ref empty_buffer
