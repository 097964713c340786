// metacheck corpus 1
// theorem: refinements
// found under: printed
// reason: the strong cells do not match the postcondition
let x = ref 0 in x := 0; (Λweak y. λz:ref_y int. λu:int. z := 1) x 0
