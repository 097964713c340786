// §2.3, for one element and a default in place of a list.
// expect type: {v:Int | 0 < v}
// expect value: 1
bound Witness p w = λx:Int. λb:Bool. b ⇒ w x b ⇒ p x;
let filter = Λp. Λw:Int → Bool → Bool. Λ{Witness p w}.
  λq:(x:Int → Bool<w x>). λdefault:Int<p>. λx:Int. let b = q x in (if b then x else default : Int<p>) in
let isPos : x:Int → {v:Bool | v ⇔ 0 < x} = λx. 0 < x in
let positive : Int → {v:Int | 0 < v} = filter [_] [_] {λx:Int. λb:Bool. true} isPos 1 in
positive (-4)
