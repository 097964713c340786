// §A.4: a well-formed formula claims no field twice.
method m(x) requires acc(x.f) && acc(x.f) { }
// expect rejected: ⊎
