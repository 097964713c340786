// §4: the running example of inference. The parent gets the child's cell by waiting.
// expect type: N μ. {ν = 1}⟨μ ↦ {ν = 1}⟩
// expect value: 1
// expect (printed) value: 1
let x = post (ref 1) in !(wait x)
