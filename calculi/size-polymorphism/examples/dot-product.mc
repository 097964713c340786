// §2: the scalar product of (0, 1, 2) and (1, 2, 3).
// expect type: int
// expect value: 8
// expect (printed) value: 8
let fold : ∀ι. ∀α. ∀β. (α → β → α) → ⟨ι⟩ → α → [ι]β → α =
  Λι. Λα, β. λf:α → β → α. λn:⟨ι⟩. λz:α. λX:[ι]β.
    (fix loop : int → α → α = λi:int. λa:α. case i < n then loop (i + 1) (f a (X (i ▷ [ι]))) else a) 0 z in
let map2 : ∀ι. ∀α. ∀β. ∀γ. (α → β → γ) → ⟨ι⟩ → [ι]α → [ι]β → [ι]γ =
  Λι. Λα, β, γ. λf:α → β → γ. λn:⟨ι⟩. λX:[ι]α. λY:[ι]β. λi:[ι]. f (X i) (Y i) in
let dot_product : ∀ι. [ι]int → [ι]int → int =
  Λι. λu:[ι]int. λv:[ι]int. fold [ι] [int] [int] (+) ⟨ι⟩ 0 (map2 [ι] [int] [int] [int] (*) ⟨ι⟩ u v) in
dot_product [3] (λi:[3]. i) (λi:[3]. i + 1)
