// A pure reference may swap a field while another reference is full.
// expect outcome: value
class P extends Object { pure(Object) Object f; }
let b : full(Object) Object = new Object() in
let x : full(Object) P = new P(b) in
let y : pure(Object) P = x in y.f :=: b
