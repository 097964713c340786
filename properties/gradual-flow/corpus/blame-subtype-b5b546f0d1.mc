// metacheck corpus 1
// theorem: blame-subtype
// found under: printed
// reason: the safe cast (Int^L→Int^L)^H ⇒p (Int^L→Int^L)^H is blamed
((λx:Int^L. x)^H : (Int^L→Int^L)^H ⇒p (Int^L→Int^L)^H) 0^L
