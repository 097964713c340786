// metacheck corpus 1
// theorem: strong-race-freedom
// found under: printed
// reason: two tasks race on ℓ#1
let x = ref 0 in let y = (Λweak z. λu:ref_z int. λw:int. post (u := 0)) x 0 in !x
