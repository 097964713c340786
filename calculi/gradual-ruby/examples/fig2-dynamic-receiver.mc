// Fig. 2, lines 14 and 15: the receiver is cast to [mysucc:Fixnum→?].
// expect type: ?
// expect value: <? ⇐ Fixnum>[Fixnum]
// expect (printed) value: <? ⇐ Fixnum>[Fixnum]
class Numeric
  def mysucc(n) :: Fixnum -> Fixnum
    # an annotated method
    n+1
  end
end
x::Fixnum = 3
y = 5
z::Numeric = Numeric.new
w = Numeric.new
w.mysucc(x)
