// §3.3: the call tags v, and the later write dies. As printed, apply refuses the call itself.
// expect failure: die in A-WR: "hi" cannot be tagged number
// expect (printed) failure: die in A-APP: Ref#2 is not a function
let v:any = {f:2}@{} in (λr:{f:int}. r.f) v; v.f = "hi"
