// §4.1 says that a coercion checks that sizes coincide, but an array can always be made shorter.
// expect value: 1
// expect (printed) value: 1
((λi:[5]. i) ▷ [2]int) (1 ▷ [2])
