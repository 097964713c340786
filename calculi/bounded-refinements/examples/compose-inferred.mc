// §2.3 and §3.6: compose at its polymorphic type, with all three refinements inferred.
// expect value: 42
let compose = Λα. Λβ. Λγ. Λp:β → γ → Bool. Λq:α → β → Bool. Λr:α → γ → Bool.
  Λ{λx:α. λy:β. λz:γ. q x y ⇒ p y z ⇒ r x z}.
    λf:(y:β → γ<p y>). λg:(x:α → β<q x>). λw:α. let t1 = g w in let t2 = f t1 in (t2 : γ<r w>) in
let incr : n:Int → {v:Int | v = n + 1} = λn. n + 1 in
let ex2 : n:Int → {v:Int | v = n + 2} = compose [Int] [Int] [Int] [_] [_] [_] {λ_ _ _ → true} incr incr in
ex2 40
