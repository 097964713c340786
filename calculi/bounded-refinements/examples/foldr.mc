// §2.3, over a counter in place of a list.
// expect value: 3
bound Inductive inv step = λn b b' → inv n b ⇒ step b b' ⇒ inv (n + 1) b';
let foldr = Λinv:Int → Int → Bool. Λstep:Int → Int → Bool. Λ{Inductive inv step}.
  λop:(acc:Int → Int<step acc>). λb:Int<inv 0>.
    fix go : n:{v:Int | 0 ≤ v} → Int<inv n>. λn:{v:Int | 0 ≤ v}.
      if n = 0 then b else let m = n - 1 in let rest = go m in let next = op rest in next in
let ex3 : n:{v:Int | 0 ≤ v} → {v:Int | v = n} =
  foldr [λn v → v == n] [λb b' → b' == b + 1] {λ_ _ _ → true} (λb. b + 1) 0 in
ex3 3
