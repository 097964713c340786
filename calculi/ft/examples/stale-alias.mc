// §3.3: an update must demote y. Without the ↓ that our copy of Fig. 5 lacks, y.f is accepted and gets stuck.
// expect rejected: STfield
// expect (printed) outcome: stuck
// expect (unchecked) outcome: stuck
class A extends Object { pure(Object) Object f; }
let n : full(Object) Object = new Object() in let x : full(Object) A = new A(n) in
let y : pure(Object) A = x in let u : Void = x ← Object() in y.f
