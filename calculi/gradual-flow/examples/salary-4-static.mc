// §1.1: the leak is now a type error.
// expect rejected: T-APP
let age : Int^L = 42
let salary : Int^H = 58000 : Int^L ⇒ Int^H
let intToString : Int → Str = λn:Int. show(n)
let intToStringL : (Int^L → Str^L)^L = intToString : (Int^H → Str^H) ⇒^q (Int^L → Str^L)^L
let print : Str^L → Unit^L = λs:Str^L. () in
print(intToStringL(salary))
