// §2: once its aliases are gone, a dynamic assert gives x its full permission back.
// expect value: void
class F extends Object { }
class CF extends F { }
class OF extends F {
  Void close() [full(F) OF >> full(F) CF] { return this <- CF(); }
}
class FileContainer extends Object { shared(OF) OF file; }
let x : full(Object) OF = new OF() in
let y : pure(OF) OF = x in
let z : full(Object) FileContainer = new FileContainer(x) in
assert<Dyn>(y);
z <- Object();
assert<full(F) OF>(x);
x.close()
