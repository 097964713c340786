// §3.1: a primitive outside its domain crashes.
// expect rejected: ⪯-BASE
// expect (unchecked) failure: crash
let x = 3 in let y = div 6 (x - 3) in y + 1
