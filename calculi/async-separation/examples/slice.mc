// §2.5: one round of the double-buffered loop, and its type.
// expect type: N μ, μ1. unit⟨μ1 ↦ {odd(ν)} * μ ↦ {odd(ν)}⟩
let readb (ins : int) [m] (b : ref_m int)⟨m ↦ int⟩ : unit⟨m ↦ {odd(ν)}⟩ = b := ins + ins + 1 in
let writeb (outs : int) [m] (b : ref_m int)⟨m ↦ {odd(ν)}⟩ = (!b : {odd(ν)}); () in
let ins = 3 and outs = 0 in
let buf1 = ref 0 and buf2 = ref 1 in
let task = post (writeb outs buf2) in readb ins buf1; wait task
