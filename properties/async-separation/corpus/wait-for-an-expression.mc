// metacheck corpus 1
// theorem: progress
// The operand of wait is evaluated first.
wait (post 0)
