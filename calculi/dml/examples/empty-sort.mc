// As printed, code under an empty sort is accepted, and then run.
// expect rejected: ilam-body
// expect (printed) failure: array index out of bounds
let arr = [||] in (sub(<arr, 0>) : Πa:{a:nat | a < 0}. int) end
