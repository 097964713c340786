// metacheck corpus 1
// theorem: static-guarantee
// found under: printed
// reason: a less precise program is rejected
if Int true (λx:{x:Unit | (λy:Int. 0) = (λy:Int. 0)}. 0)
