// Fig. 4: as printed, a polymorphic operator cannot be bound.
// expect value: true
// expect (printed) outcome: stuck
let eq : ∀α. α → α → bool = (=) in true
