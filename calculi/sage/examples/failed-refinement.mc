// The error shows the obligation, and values of lo and width that make it false.
// expect rejected: CC-CHK
λlo:Int. λwidth:{w:Int | w >= 0}. (λhi:{top:Int | top > lo}. hi) (lo + width)
