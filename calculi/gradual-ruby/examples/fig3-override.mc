// Fig. 3, the second definition.
// expect value: nil
// expect (printed) value: nil
class Numeric
  def mysucc(n) :: Fixnum -> Fixnum
    # an annotated method
    n+1
  end
end
class Float
  def mysucc(n) :: Fixnum -> Fixnum
    ...
  end
end
