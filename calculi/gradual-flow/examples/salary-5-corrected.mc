// §1.1: with age for salary, and a public label on the arrow, both kinds of check pass.
// expect value: ()^L
let age : Int^L = 42
let salary : Int^H = 58000 : Int^L ⇒ Int^H
let intToString : Int → Str = λn:Int. show(n)
let intToStringL : (Int^L → Str^L)^L = intToString : (Int^H → Str^H) ⇒^q (Int^L → Str^L)^L
let print : Str^L → Unit^L = λs:Str^L. () in
print(intToStringL(age))
