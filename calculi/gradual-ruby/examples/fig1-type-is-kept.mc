// Fig. 1, line 7: x is still a Fixnum.
// expect rejected: G_ASSIGN1
// expect (printed) rejected: G_ASSIGN1
x:::String = "abcde"
y:::Fixnum = 5
x:::Fixnum = 3
y:::String = "fghij"
x = 100
x = "foo"
