// §3.7: the last x has many types. With nothing to choose one, it takes its own.
// expect type: full(Object) C
class C extends Object { }
let y : full(Object) C = new C() in let x : full(Object) C = y in x
