// §4.1: a negative size is legal, and no index fits it.
// expect type: int
// expect failure: ⋆: 0 is not in [-2]
(λi:[-2]. 7 ▷ int) (0 ▷ [-2])
