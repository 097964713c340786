// metacheck corpus 1
// theorem: conservativity
// found under: printed
// reason: the two checkers disagree
Succ(fix x:unary. Zero)
