// §2, with Fig. 2: λx. λy. x(y) is closed.
// expect type: lamexp(0)
(Abs(Abs(App(Shift(One), One))) : lamexp(0))
