// §2: f and g may be one file, so g is no longer known to be open once f is closed.
// expect rejected: STfield
class Desc extends Object { }
class F extends Object { }
class CF extends F { }
class OF extends F {
  pure(Desc) Desc file_desc;
  Void close() [full(F) OF >> full(F) CF] { return this ← CF(); }
}
class Main extends Object {
  pure(Desc) Desc m(full(F) OF >> full(F) CF f, pure(F) OF >> pure(F) F g) [pure(Main) Main >> pure(Main) Main] {
    return f.close(); g.file_desc;
  }
}
new Main()
