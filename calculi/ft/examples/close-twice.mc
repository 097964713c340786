// §2: a closed file has no close method.
// expect rejected: STinvoke
class Desc extends Object { }
class F extends Object { }
class CF extends F { }
class OF extends F {
  pure(Desc) Desc file_desc;
  Void close() [full(F) OF >> full(F) CF] { return this ← CF(); }
}
let d : full(Object) Desc = new Desc() in
let f : full(Object) OF = new OF(d) in
f.close(); f.close()
