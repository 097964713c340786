// §3.7: an override keeps the output type, so the call forgets that x is a D.
// expect type: full(Object) C
// expect value: @0 = D()
class C { Void m() [full(Object) C >> full(Object) C] { return this ← C(); } }
class D extends C { Void m() [full(Object) D >> full(Object) C] { return this ← D(); } }
let x : full(Object) D = new D() in x.m(); x
