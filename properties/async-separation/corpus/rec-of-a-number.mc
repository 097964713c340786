// metacheck corpus 1
// theorem: progress
// Only a function can be recursive.
(rec f : int. 0) + 1
