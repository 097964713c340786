// Fig. 20: once π is inconsistent, consuming acc(x.f) removes the chunk for y.f too.
method m(x, y) requires acc(x.f) && acc(y.f) { if (x == y) { assert acc(x.f) && acc(y.f) } }
// expect outcome: value
// expect (printed) rejected: consume-acc
