// §1.1: the script before any labels. Here print returns its text.
// expect value: "58000"^L
// expect (printed) value: "58000"^L
let age : Int = 42
let salary : Int = 58000
let intToString : Int → Str = λn:Int. show(n)
let print : Str → Str = λs:Str. s in
print(intToString(salary))
