// Its value holds a fix whose body is a fix, and so not a value.
// expect type: 1 → 1
// expect (printed) type: 1 → 1
internal fix f:1→1. lam x:1. (fix g:1→1. f)(x)
