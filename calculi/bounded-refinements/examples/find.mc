// §2.2: find calls itself through its signature, and so passes its bound on. ex1 infers p ↦ λv. n ≤ v.
// expect value: 8
// expect (printed) rejected: annotation
bound UpClosed p = λx → p x ⇒ p (x+1);
letrec find : ∀α. ∀p. {UpClosed p} ⇒ (Int → Bool) → (Int<p> → α) → Int<p> → α =
  Λα. Λp. Λ{UpClosed p}. λq:Int → Bool. λk:Int<p> → α. λi:Int<p>.
    let found = q i in
    if found then k i else find [α] [λv. p v] {λx. true} q k (i + 1) in
let checkGE = λa:Int. λb:{v:Int | a ≤ v}. assert (a ≤ b) b in
let ex1 : (Int → Bool) → Int → Int = λq:Int → Bool. λn:Int. find [Int] [_] {λx. true} q (checkGE n) n in
ex1 (λi. 7 < i) 5
