// §4.2: zero has no type that covers every size.
// expect rejected: T-Let
let zero : ∀ι. ⟨ι⟩ → ⟨0⟩ = Λι. λn:⟨ι⟩. (n - 1) * (n - 2) in true
