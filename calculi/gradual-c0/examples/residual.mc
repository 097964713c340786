// Fig. 16: only the conjunct that the path condition leaves open is checked.
method m(x, y) requires ? && x > 1 { assert x > 0 ∧ y > 0 }
m(2, 1)
// expect checks: y > 0 before assert x > 0 ∧ y > 0
// expect outcome: value
