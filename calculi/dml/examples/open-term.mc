// A term with a free variable is not a lamexp(0).
// expect rejected: elab-constraints
(Abs(Shift(One)) : lamexp(0))
