// §4.1: a local size cannot leave its scope, and no subsumption removes it from a domain.
// expect rejected: τ outside ι
let size ι = 1 + 2 in λi:[ι]. true
