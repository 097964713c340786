// As printed, this verifies under requires true, but not under requires ?.
method m(b) requires ? { while (true) invariant true { }; if (b) { } else { } }
// expect type: verified, with no run-time checks
// expect (printed) rejected: branch-imprecise
