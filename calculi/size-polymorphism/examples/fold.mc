// §2: fold, with its holes filled.
// expect type: ∀ι. ∀α. ∀β. (α → β → α) → ⟨ι⟩ → α → [ι]β → α
Λι. Λα, β. λf:α → β → α. λn:⟨ι⟩. λz:α. λX:[ι]β.
    (fix loop : int → α → α = λi:int. λa:α. case i < n then loop (i + 1) (f a (X (i ▷ [ι]))) else a) 0 z
