// B gains a method after an A has been cast to it.
// expect failure: BadCast: <B ⇐ A> on the assignment fails, since [A] has no m that fits B.m when it is called
// expect (printed) outcome: stuck
class A; class B; class C < A;
y:::B = A.new;
def B.m = λx.nil:::Nil→Nil;
y.m(nil)
