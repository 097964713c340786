// A second tag must not erase the first. As printed it does, and the static test is stuck.
// expect failure: die in A-WR: Ref#1 cannot be tagged bool
// expect (printed) outcome: stuck
let p = {a=true,b=true}@{a:ʷ bool} in ⟨setTag {b:ʷ bool}⟩p; p["a"]={}; if p.a then true else false
