// Fig. 3, the first definition.
// expect rejected: G_DEF_MTH3
// expect (printed) rejected: G_DEF_MTH3
class Numeric
  def mysucc(n) :: Fixnum -> Fixnum
    # an annotated method
    n+1
  end
end
class Float
  def mysucc(n) :: String -> String
    ...
  end
end
