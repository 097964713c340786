// Fig. 1, lines 8 and 9: the cast to ? and the cast back cancel.
// expect type: Fixnum
// expect value: [Fixnum]
// expect (printed) value: [Fixnum]
x:::String = "abcde"
y:::Fixnum = 5
x:::Fixnum = 3
y:::String = "fghij"
x = 100
w = 4
x = w
