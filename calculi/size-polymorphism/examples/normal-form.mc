// §3.1: sizes are compared as polynomials.
// expect type: ∀ι. ⟨ι*ι - 2*ι⟩
Λι. let x : ⟨(ι-1)² - 1⟩ = ⟨ι*(ι-2)⟩ in x
