// Fig. 1, line 3: a String is not a Float.
// expect rejected: G_ASSIGN2
// expect (printed) rejected: G_ASSIGN2
x:::String = "abcde"
y:::Fixnum = 5
z:::Float = "3.14"
