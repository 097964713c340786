// §3: a tag that is built at run time. The paper duplicates a payload into a pair; with no pairs in the
// formal language, this takes the Church encoding.
// expect value: dynamic (λk:Nat→Nat→Nat. k(1)(1)):(Nat→Nat→Nat)→Nat
(λdx:Dynamic.
  typecase dx of
    (X)(x:X) dynamic (λk:X→X→X. k(x)(x)):(X→X→X)→X
  else dx
  end)
(dynamic 1:Nat)
