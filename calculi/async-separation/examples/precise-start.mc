// With T-REF as printed, a cell that will be overwritten cannot start with a precise type.
// expect type: N μ. {ν = 1}⟨μ ↦ {ν = 2}⟩
// expect (printed) type: N μ. int⟨μ ↦ {ν = 2}⟩
let r = ref 1 in let a = !r in r := 2; a
