// §2.5: a permission is used once.
// expect rejected: T-WAITTRANSFER
let p = post 1 in wait p + wait p
