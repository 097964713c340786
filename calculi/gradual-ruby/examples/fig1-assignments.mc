// Fig. 1 without its three failing lines. The prelude's A has the methods of Numeric.
// expect type: Numeric
// expect value: <Numeric ⇐ A>[A]
x:::String = "abcde"
y:::Fixnum = 5
x:::Fixnum = 3
y:::String = "fghij"
x = 100
w = 4
x = w
z:::Numeric = 3
v:::A = A.new
z = v
