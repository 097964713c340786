// §2: the call of wait leaves x pure, and read needs it shared.
// expect rejected: STinvoke
class OS extends Object {
  Void wait() [pure(OS) OS >> pure(OS) RS] { return assert<pure(OS) RS>(this); }
}
class RS extends OS {
  Void read() [shared(OS) RS >> shared(OS) OS] { return this <- OS(); }
}
let x : shared(OS) OS = (let t : full(Object) RS = new RS() in t) in
x.wait(); x.read()
