// §5.2: not_array, in ASCII. A type variable starts with a quote.
// expect type: bool
// expect value: false
let not_array : forall n. [n]bool -> [n]bool = /\n. \X:[n]bool. \i:[n]. not (X i) in
let id : forall 'a. 'a -> 'a = /\'a. \x:'a. x in
id [bool] (not_array [3] (\i:[3]. i <= <1>) (1 |> [3]))
