// §2.3: a coercion from bool to bool that always fails.
// expect type: bool
// expect failure: run-time type error: procedure? found the tag boolean
[boolean? ∘ procedure! ∘ procedure? ∘ boolean!]true
