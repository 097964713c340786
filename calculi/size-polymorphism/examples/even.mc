// §5.3: with a size parameter, even has a type.
// expect type: ∀ι. ⟨ι⟩ → int
Λι.
let fold : ∀ι. ∀α. ∀β. (α → β → α) → ⟨ι⟩ → α → [ι]β → α =
  Λι. Λα, β. λf:α → β → α. λn:⟨ι⟩. λz:α. λX:[ι]β.
    (fix loop : int → α → α = λi:int. λa:α. case i < n then loop (i + 1) (f a (X (i ▷ [ι]))) else a) 0 z in
λn:⟨ι⟩. fold [ι] [int] [int] (+) n 0 (λi:[ι]. 2)
