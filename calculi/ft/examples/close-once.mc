// §2: closing a file changes its class in place.
// expect type: full(F) CF
// expect value: @1 = CF()
class Desc extends Object { }
class F extends Object { }
class CF extends F { }
class OF extends F {
  pure(Desc) Desc file_desc;
  Void close() [full(F) OF >> full(F) CF] { return this ← CF(); }
}
let d : full(Object) Desc = new Desc() in
let f : full(Object) OF = new OF(d) in
f.close(); f
