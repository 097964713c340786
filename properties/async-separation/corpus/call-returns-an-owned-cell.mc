// metacheck corpus 1
// theorem: separation
// A function that never returns can promise a cell that its caller still owns.
let r = ref 0 in let rec f (x : int) : int⟨r ↦ int⟩ = f x in f 0
