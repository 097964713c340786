// §2: window, with its holes filled.
// expect type: ∀ι. ∀κ. ∀α. ⟨κ⟩ → [ι + κ - 1]α → [ι][κ]α
Λι, κ. Λα. λk:⟨κ⟩. λX:[ι + κ - 1]α. λi:[ι]. λj:[κ]. X (i + j ▷ [ι + κ - 1])
