// §2: two full permissions rule out aliasing, and so does a guarantee that closing would break.
// expect value: @0 = Desc()
class Desc extends Object { }
class F extends Object { }
class CF extends F { }
class OF extends F {
  pure(Desc) Desc file_desc;
  Void close() [full(F) OF >> full(F) CF] { return this ← CF(); }
}
class Main extends Object {
  pure(Desc) Desc m(full(F) OF >> full(F) CF f, full(F) OF >> full(F) OF g) [pure(Main) Main >> pure(Main) Main] {
    return f.close(); g.file_desc;
  }
  pure(Desc) Desc n(full(F) OF >> full(F) CF f, pure(OF) OF >> pure(OF) OF g) [pure(Main) Main >> pure(Main) Main] {
    return f.close(); g.file_desc;
  }
}
let d : full(Object) Desc = new Desc() in
let f : full(Object) OF = new OF(d) in
let g : full(Object) OF = new OF(d) in
let h : full(Object) OF = new OF(d) in
let main : full(Object) Main = new Main() in
let first : pure(Desc) Desc = main.m(f, g) in
main.n(h, g)
