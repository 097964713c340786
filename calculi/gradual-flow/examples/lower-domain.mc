// §4: a classification may not lower the label of a domain.
// expect rejected: T-CLASSIFY
// expect (printed) rejected: T-CLASSIFY
(λx:Int^H. x)^H : Int^H→Int^H ⇒ Int^L→Int^H
