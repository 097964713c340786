// §4.2: zero has two types, and neither is an instance of the other.
// expect type: ⟨0⟩
// expect value: 0
let zero1 : ⟨1⟩ → ⟨0⟩ = λn:⟨1⟩. (n - 1) * (n - 2) in
let zero2 : ⟨2⟩ → ⟨0⟩ = λn:⟨2⟩. (n - 1) * (n - 2) in
zero1 1 + zero2 2
