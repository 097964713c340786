// §3.3: A-APP tags the argument, so the call dies before the body runs.
// expect type: any
// expect failure: die in A-APP: Ref#1 cannot be tagged {f:ʷ number}
(λr:{f:int}. r.f) {f:true}
