// metacheck corpus 1
// theorem: well-formed
// reason: a type variable must be bound
λx:α. x
