// Fig. 2, lines 11 and 12: the second argument is cast from ?.
// expect type: Fixnum
// expect value: [Fixnum]
// expect (printed) value: [Fixnum]
class Numeric
  def mysucc(n) :: Fixnum -> Fixnum
    # an annotated method
    n+1
  end
end
x::Fixnum = 3
y = 5
z::Numeric = Numeric.new
z.mysucc(x)
z.mysucc(y)
