// §1.1: labels on the types change nothing at run time.
// expect blame: {p}
// expect (printed) blame: {p}
let age : Int^L = 42
let salary : Int^H = 58000 : Int^L ⇒ Int^H
let intToString : Int → Str = λn:Int. show(n)
let print : Str^H → Unit^H = λs:Str^H. let s = (s : Str^H ⇒p Str^L) in () in
print(intToString(salary))
