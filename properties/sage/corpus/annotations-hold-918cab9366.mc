// metacheck corpus 1
// theorem: annotations-hold
// found under: printed
// reason: small-step reduction and the annotation-checking interpreter disagree
(λx:Int. λy:if Dynamic (x = 0) (λz:Unit. Int) (λz:Unit. Bool). (λy:Bool. 0) y) 0 0
