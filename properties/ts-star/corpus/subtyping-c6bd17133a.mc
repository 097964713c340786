// metacheck corpus 1
// theorem: subtyping
// found under: printed
// reason: the algorithm accepts too little, for T and any
D: T→T; T, T, T
