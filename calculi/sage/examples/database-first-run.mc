// §2.2, with even numbers for names: the call can be neither proved nor refuted, and its cast fails.
// expect blame: {ℓ1}
let even = fix (Int → Bool) (λeven:Int → Bool. λn:Int. if_Bool n <= 0 then n = 0 else even (n - 2)) : Int → Bool in
let authenticate = λname:{s:Int | even s}. true : {s:Int | even s} → Bool in
(λusername:Int. authenticate username) 3
