// Fig. 4, lines 11 to 16.
// expect rejected: G_IF
// expect (printed) rejected: G_IF
if e then
  z :: String = "def"
  w = 4
else
  z :: Fixnum = 5
end
