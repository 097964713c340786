// §2: map, with its holes filled.
// expect type: ∀ι. ∀α. ∀β. (α → β) → ⟨ι⟩ → [ι]α → [ι]β
Λι. Λα, β. λf:α → β. λn:⟨ι⟩. λX:[ι]α. λi:[ι]. f (X i)
