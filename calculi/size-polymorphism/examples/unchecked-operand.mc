// Fig. 4: as printed, equality on ⟨1⟩ is given a 2.
// expect failure: ⋆: 2 is not in ⟨1⟩
// expect (printed) value: false
(((=) [⟨1⟩]) ▷ (⟨2⟩ → ⟨1⟩ → bool)) 2 1
