// §2.6 and §5.1: the empty buffer would be written out.
// expect rejected: T-APP
// expect (printed) rejected: T-APP
let readb (ins : int) [m] (b : ref_m int)⟨m ↦ int⟩ : unit⟨m ↦ {odd(ν)}⟩ = b := ins + ins + 1 in
let writeb (outs : int) [m] (b : ref_m int)⟨m ↦ {odd(ν)}⟩ = (!b : {odd(ν)}); () in
let ins = 3 and outs = 0 in
let rec loop (left : int) [r] (bufr : ref_r int) [w] (bufw : ref_w int)⟨r ↦ int * w ↦ {odd(ν)}⟩
    : unit⟨r ↦ int * w ↦ int⟩ =
  let drain_bufw = post (writeb outs bufw) in
  if left ≤ 0 then wait drain_bufw else
    let fill_bufr = post (readb left bufr) in
    wait drain_bufw; wait fill_bufr; loop (left - 1) bufw bufr
in
let buf1 = ref 0 and buf2 = ref 0 in
wait (post (readb ins buf1));
loop ins buf1 buf2
