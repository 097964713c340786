// §4.1: each recursive call is at another size.
// expect value: 6
(fix total : ∀ι. [ι]int → int = Λι. λX:[ι]int.
  case ⟨ι⟩ = 0 then 0 else X (⟨ι - 1⟩ ▷ [ι]) + total [ι - 1] (X ▷ [ι - 1]int))
[4] (λi:[4]. i)
