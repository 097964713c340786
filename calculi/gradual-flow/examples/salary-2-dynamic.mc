// §1.1: the cast inside print stops the leak. As printed, 58000 does not have the type Int, which is Int^H.
// expect blame: {p}
// expect (printed) rejected: T-CLASSIFY
let age : Int = 42
let salary : Int = 58000 : Int ⇒ Int^H
let intToString : Int → Str = λn:Int. show(n)
let print : Str → Unit = λs:Str. let s = (s : Str ⇒p Str^L) in () in
print(intToString(salary))
