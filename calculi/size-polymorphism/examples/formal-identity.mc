// §4.1: [ι] and [2 - ι] differ, although they agree at ι = 1.
// expect rejected: T-App
(Λι. λi:[ι]. (λj:[2-ι]. j) i) [1]
