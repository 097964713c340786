// As printed, well-formed emits a check of b and a check of !b, so that no call can pass.
method m(b, x) requires ? && (b ? x > 0 : true) { }
m(true, 1)
// expect outcome: value
// expect (printed) checks: b at the start of m; !b at the start of m
// expect (printed) outcome: error
