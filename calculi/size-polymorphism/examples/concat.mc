// §6: concat, with its Λs moved to the front, where Fig. 5 can type them.
// expect type: ∀ι. ∀κ. ∀α. ⟨ι⟩ → ⟨κ⟩ → [ι]α → [κ]α → [ι + κ]α
Λι, κ. Λα. λn:⟨ι⟩. λp:⟨κ⟩. λX:[ι]α. λY:[κ]α. λi:[ι + κ].
  case i < n then X (i ▷ [ι]) else Y (i - n ▷ [κ])
