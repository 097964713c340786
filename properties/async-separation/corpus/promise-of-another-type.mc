// metacheck corpus 1
// theorem: progress
// A promise keeps the type of its task.
let x = post false in (wait (x : promise_x int)) + 1
