// §3.2: any→any is no subtype of bool→bool.
// expect failure: die in setTag: Abs#0 cannot be tagged bool→bool
⟨setTag bool→bool⟩(λx:any. x)
