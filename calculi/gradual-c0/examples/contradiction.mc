// §2.1: ? cannot stand for a fact that contradicts what is known.
method m(x) requires ? && x == 3 { assert x != 3 }
// expect rejected: assert
