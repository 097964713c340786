// Fig. 8 gives Reader.read a postcondition with no Wait, which its implementation in §5.2 does not have.
// expect rejected: T-SUBTYPE
// expect (printed) rejected: T-SUBTYPE
Λμ. λb:ref_μ int⟨μ ↦ int⟩ : N π. promise_π unit⟨μ ↦ int⟩. post (b := 1)
