// §4.3: the paper's fn1 declares a string result and returns a function, which Fun rejects.
// expect rejected: Fun
fun g (x:int→int)→ref int. x
