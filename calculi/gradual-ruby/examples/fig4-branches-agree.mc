// Fig. 4, lines 1 to 7.
// expect type: Nil
// expect value: nil
// expect (printed) value: nil
if e then
  x :: Fixnum = 3
  y = "abc"
else
  x :: Fixnum = 5
  y = 3
end
