// §5.3: without the parameter, nothing says what the size is.
// expect rejected: well-formedness
let fold : ∀ι. ∀α. ∀β. (α → β → α) → ⟨ι⟩ → α → [ι]β → α =
  Λι. Λα, β. λf:α → β → α. λn:⟨ι⟩. λz:α. λX:[ι]β.
    (fix loop : int → α → α = λi:int. λa:α. case i < n then loop (i + 1) (f a (X (i ▷ [ι]))) else a) 0 z in
fold [ι] [int] [int] (+) ⟨ι⟩ 0 (λi:[ι]. 2)
