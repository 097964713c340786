// metacheck corpus 1
// theorem: progress
// A body must have its declared result.
(λx:int : int. true) 0 + 1
