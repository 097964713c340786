// §2.1: the right operand runs first.
// expect type: N μ. {ν = 1}⟨μ ↦ {ν = 2}⟩
// expect value: 1
let r = ref 1 in (r := 2; !r) - !r
