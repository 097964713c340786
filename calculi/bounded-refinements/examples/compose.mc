// §2.3 and §2.4. The three binders get 1, 8 and 27 ghost calls.
// expect value: 42
// expect ghost calls: 36
bound Chain p q r = λx y z → q x y ⇒ p y z ⇒ r x z;
let compose : ∀p:Int → Int → Bool. ∀q:Int → Int → Bool. ∀r:Int → Int → Bool.
    {Chain p q r} ⇒ (y:Int → Int<p y>) → (x:Int → Int<q x>) → (w:Int → Int<r w>) =
  Λp:Int → Int → Bool. Λq:Int → Int → Bool. Λr:Int → Int → Bool. Λ{Chain p q r}.
    λf:(y:Int → Int<p y>). λg:(x:Int → Int<q x>). λx:Int. let t1 = g x in let t2 = f t1 in t2 in
let incr : n:Int → {v:Int | v = n + 1} = λn. n + 1 in
let ex2 : n:Int → {v:Int | v = n + 2} =
  compose [λx v → v = x + 1] [λx v → v = x + 1] [λx v → v = x + 2] {λ_ _ _ → true} incr incr in
ex2 40
