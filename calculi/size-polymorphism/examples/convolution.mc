// §2: the last cell of the convolution of (0, 1, 4, 9) by (1, 2).
// expect value: 22
let map : ∀ι. ∀α. ∀β. (α → β) → ⟨ι⟩ → [ι]α → [ι]β =
  Λι. Λα, β. λf:α → β. λn:⟨ι⟩. λX:[ι]α. λi:[ι]. f (X i) in
let fold : ∀ι. ∀α. ∀β. (α → β → α) → ⟨ι⟩ → α → [ι]β → α =
  Λι. Λα, β. λf:α → β → α. λn:⟨ι⟩. λz:α. λX:[ι]β.
    (fix loop : int → α → α = λi:int. λa:α. case i < n then loop (i + 1) (f a (X (i ▷ [ι]))) else a) 0 z in
let map2 : ∀ι. ∀α. ∀β. ∀γ. (α → β → γ) → ⟨ι⟩ → [ι]α → [ι]β → [ι]γ =
  Λι. Λα, β, γ. λf:α → β → γ. λn:⟨ι⟩. λX:[ι]α. λY:[ι]β. λi:[ι]. f (X i) (Y i) in
let dot_product : ∀ι. [ι]int → [ι]int → int =
  Λι. λu:[ι]int. λv:[ι]int. fold [ι] [int] [int] (+) ⟨ι⟩ 0 (map2 [ι] [int] [int] [int] (*) ⟨ι⟩ u v) in
let window : ∀ι. ∀κ. ∀α. ⟨κ⟩ → [ι + κ - 1]α → [ι][κ]α =
  Λι, κ. Λα. λk:⟨κ⟩. λX:[ι + κ - 1]α. λi:[ι]. λj:[κ]. X (i + j ▷ [ι + κ - 1]) in
let convolution : ∀ι, κ. [κ]int → [ι]int → [ι - κ + 1]int =
  Λι, κ. λk:[κ]int. λi:[ι]int.
    map [ι - κ + 1] [[κ]int] [int] (dot_product [κ] k) ⟨ι - κ + 1⟩ (window [ι - κ + 1] [κ] [int] ⟨κ⟩ i) in
convolution [4] [2] (λj:[2]. j + 1) (λi:[4]. i * i) (2 ▷ [3])
