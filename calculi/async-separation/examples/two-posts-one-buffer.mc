// §5.1: two tasks are given one buffer.
// expect rejected: T-APP
let readb (ins : int) [m] (b : ref_m int)⟨m ↦ int⟩ : unit⟨m ↦ {odd(ν)}⟩ = b := ins + ins + 1 in
let writeb (outs : int) [m] (b : ref_m int)⟨m ↦ {odd(ν)}⟩ = (!b : {odd(ν)}); () in
let ins = 3 and outs = 0 in
let buf = ref 1 in
let drain = post (writeb outs buf) in
let fill = post (readb ins buf) in
wait fill; wait drain
