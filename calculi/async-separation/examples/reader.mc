// Fig. 8, with a Wait around the postcondition.
// expect value: 1
let read [μ] (b : ref_μ int)⟨μ ↦ int⟩ : N π. promise_π unit⟨Wait(π, μ ↦ int)⟩ = post (b := 1) in
let buffer = ref 0 in
wait (read buffer); !buffer
