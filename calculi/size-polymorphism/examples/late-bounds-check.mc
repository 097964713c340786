// Fig. 4: as printed, this reads cell 4 of an array of two.
// expect failure: ⋆: 4 is not in [2]
// expect (printed) value: 7
((λi:[2]. 7) ▷ [5]int) (4 ▷ [5])
