// Fig. 2, line 13.
// expect rejected: G_IVK1
// expect (printed) rejected: G_IVK1
class Numeric
  def mysucc(n) :: Fixnum -> Fixnum
    # an annotated method
    n+1
  end
end
x::Fixnum = 3
y = 5
z::Numeric = Numeric.new
z.mysucc("abc")
