// As printed, one bad argument makes the compiler reject a good one.
// expect value: false
// expect (printed) rejected: CC-CHK
(λx:Dynamic. not x) 1;
(λx:Dynamic. not x) true
