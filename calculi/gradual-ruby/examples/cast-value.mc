// Fig. 11, in ASCII: a call through a cast to the superclass.
// expect value: nil
// expect (printed) value: nil
class A; class C < A;
def A.m = \x.nil:::Nil->Nil;
(<A <= C>[C]).m(nil)
