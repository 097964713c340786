// A strong check never fails, but its wrapper gives a later coercion more to test. Without it, this gives 4.
// expect failure: ⋆: 4 is not in [2]
let f : [2]int = λi:int. i in (f ▷ [5]int) (4 ▷ [5])
