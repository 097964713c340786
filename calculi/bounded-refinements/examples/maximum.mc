// §2.1, with two arguments in place of a list. The instantiation is inferred.
// expect type: {v:Int | 0 < v}
// expect value: 7
// expect (printed) rejected: T-LET
let max : forall p. Int<p> -> Int<p> -> Int<p> =
  /\p. \a:Int<p>. \b:Int<p>. if a < b then b else a in
let posMax : {v:Int | 0 < v} -> {v:Int | 0 < v} -> {v:Int | 0 < v} = max [_] in
posMax 7 2
