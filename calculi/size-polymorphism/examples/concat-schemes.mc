// §4.2: each of the two schemes of concat is an instance of the other.
// expect value: true
let concat : ∀ι, κ. ∀α. [ι]α → [κ]α → [ι + κ]α =
  Λι, κ. Λα. λX:[ι]α. λY:[κ]α. λi:[ι + κ]. case i < ⟨ι⟩ then X (i ▷ [ι]) else Y (i - ⟨ι⟩ ▷ [κ]) in
let second : ∀ι, κ. ∀α. [ι]α → [κ - ι]α → [κ]α = Λι, κ. concat [ι] [κ - ι] in
let first : ∀ι, κ. ∀α. [ι]α → [κ]α → [ι + κ]α = Λι, κ. second [ι] [ι + κ] in
true
