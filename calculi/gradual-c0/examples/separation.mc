// §3.3.3: each field is owned, but the two are not separate.
method two(x, y) requires acc(x.f) && acc(y.f) { }
method m(x, y) requires ? { two(x, y) }
c := new(f); m(c, c)
// expect failure: the check acc(x.f) && acc(y.f) fails before two(x, y): #1.f is claimed twice
