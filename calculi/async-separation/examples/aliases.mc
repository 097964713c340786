// §2.4: a write through one alias is seen through the other.
// expect rejected: TV-SUBTYPE
let x1 = ref 1 in let x2 = x1 in
(x2 := 2; !x1 : int_{=1})
