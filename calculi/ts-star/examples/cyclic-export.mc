// A deep copy of a cycle would exhaust the stack, which is how die fails too.
// expect outcome: error
let x = {} in x.f = x; ⟨wrap un⟩x
