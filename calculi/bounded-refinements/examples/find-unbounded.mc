// §2.2: without a bound, p i ⇒ p (i + 1) is not valid.
// expect rejected: ⪯-BASE
Λp. λq:Int → Bool. λk:Int<p> → Int.
  letrec find : Int<p> → Int = λi:Int<p>. let found = q i in if found then k i else find (i + 1) in
  find
