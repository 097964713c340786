// §2.4: a function that is polymorphic in the name of its argument.
// expect type: ∀μ. ref_μ int⟨μ ↦ int⟩ → int⟨μ ↦ int⟩
Λμ. λx:ref_μ int⟨μ ↦ int⟩. !x + 1
