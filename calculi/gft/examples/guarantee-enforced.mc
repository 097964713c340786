// §2: y's guarantee is enforced against the dynamic reference x.
// expect failure: incompatible permission: full(F) is needed, but other references hold [pure(OF)]
class F extends Object { }
class CF extends F { }
class OF extends F {
  Void close() [full(F) OF >> full(F) CF] { return this <- CF(); }
}
class App extends Object { Dyn process(Dyn >> Dyn x) [pure(App) App >> pure(App) App] { return x.close(); } }
let app : full(Object) App = new App() in
let x : Dyn = (let t : full(Object) OF = new OF() in t) in
let y : pure(OF) OF = x in
app.process(x)
