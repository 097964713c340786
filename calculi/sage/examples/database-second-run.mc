// §2.3: once the cast has failed, the database refutes the same call.
// expect rejected: CC-CHK
let even = fix (Int → Bool) (λeven:Int → Bool. λn:Int. if_Bool n <= 0 then n = 0 else even (n - 2)) : Int → Bool in
let authenticate = λname:{s:Int | even s}. true : {s:Int | even s} → Bool in
(λusername:Int. authenticate username) 3;
let even = fix (Int → Bool) (λeven:Int → Bool. λn:Int. if_Bool n <= 0 then n = 0 else even (n - 2)) : Int → Bool in
let authenticate = λname:{s:Int | even s}. true : {s:Int | even s} → Bool in
(λusername:Int. authenticate username) 4
