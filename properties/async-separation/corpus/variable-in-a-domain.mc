// metacheck corpus 1
// theorem: separation
// A domain cannot be weakened to forget a variable.
let x = 1 + 1 in λy:{ν = x}. y
