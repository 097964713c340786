// §2: hold keeps the shared permission, and merges it with the class that wait establishes.
// expect type: Void
// expect value: void
class OS extends Object {
  Void wait() [pure(OS) OS >> pure(OS) RS] { return assert<pure(OS) RS>(this); }
}
class RS extends OS {
  Void read() [shared(OS) RS >> shared(OS) OS] { return this <- OS(); }
}
let x : shared(OS) OS = (let t : full(Object) RS = new RS() in t) in
hold[x : shared(OS) OS] { x.wait(); };
x.read()
