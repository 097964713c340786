// As printed, the failure of an unguarded call also rejects a call that is guarded by the very predicate.
// expect value: true
// expect (printed) rejected: CC-CHK
let positive = fix (Int → Bool) (λp:Int → Bool. λn:Int. if_Bool n > 9 then p (n - 1) else n > 0) : Int → Bool in
(λn:Int. (λx:{s:Int | positive s}. true) n) 0;
let positive = fix (Int → Bool) (λp:Int → Bool. λn:Int. if_Bool n > 9 then p (n - 1) else n > 0) : Int → Bool in
(λn:Int. if_Bool positive n then (λx:{s:Int | positive s}. true) n else false) 4
