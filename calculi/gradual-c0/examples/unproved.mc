// A precise state assumes nothing.
method m(x, i) requires acc(x.f) && x.f > i { x.f := x.f - 1; assert x.f > i }
// expect rejected: assert
