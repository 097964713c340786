// As printed, the false assertion is proved, and never checked.
predicate imp() { ? }
method set(c) requires acc(imp()) { unfold acc(imp()); c.f := 1 }
main: fold acc(imp()); c := new(f); c.f := 0; set(c); assert c.f == 0
// expect failure: the check c.f == 0 fails before assert c.f == 0: it is false
// expect (printed) value: {c = #1, #1.f = 1}
// expect (unchecked) outcome: error
