// §3.2.1: a check on a callee's precondition, needed on one side of a branch.
method m(y) returns (z) requires acc(y.f) { z := y.f }
method caller(x, y) requires ? { if (x > 2) { } else { z := m(y) } }
caller(3, null); caller(2, null)
// expect checks: y != null before z := m(y) if !(x > 2); acc(y.f) before z := m(y) if !(x > 2)
// expect failure: the check y != null fails before z := m(y): it is false
