// metacheck corpus 1
// theorem: refinements
// A strong update must go to the cell that the type names.
let a = ref 0 in let b = ref 0 in (a : ref_b int) := 1; !b
