// §2.6: the posted task owns the buffer.
// expect rejected: T-APP
let readb (ins : int) [m] (b : ref_m int)⟨m ↦ int⟩ : unit⟨m ↦ {odd(ν)}⟩ = b := ins + ins + 1 in
let writeb (outs : int) [m] (b : ref_m int)⟨m ↦ {odd(ν)}⟩ = (!b : {odd(ν)}); () in
let ins = 3 and outs = 0 in
let buf1 = ref 1 in
let task = post (writeb outs buf1) in readb ins buf1; wait task
