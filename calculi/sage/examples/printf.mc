// §2.4 and §5, with a count for the format string: the call needs no cast.
// expect value: unit
// expect casts: 0
let printf = λn:Int. ⟨fix (Int → *) (λArgs:Int → *. λn:Int. if_* n <= 0 then Unit else Int → Args (n - 1)) n⟩
  (fix (Int → Dynamic) (λeat:Int → Dynamic. λk:Int. if_Dynamic k <= 0 then unit else λx:Int. eat (k - 1)) n)
  : n:Int → fix (Int → *) (λArgs:Int → *. λn:Int. if_* n <= 0 then Unit else Int → Args (n - 1)) n in
printf 2 1 2
