// Fig. 1, line 10: w holds a Fixnum.
// expect failure: BadCast: <String ⇐ ?> on the assignment fails, since Fixnum ≴ String
// expect (printed) outcome: error
x:::String = "abcde"
y:::Fixnum = 5
x:::Fixnum = 3
y:::String = "fghij"
x = 100
w = 4
x = w
y = w
