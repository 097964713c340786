// §2: read may change the state of x, but cannot break the guarantee that y holds.
// expect type: pure(Desc) Desc
// expect outcome: value
class Desc extends Object { }
class OF extends Object { pure(Desc) Desc file_desc; }
class AtEOF extends OF { }
class NotEOF extends OF {
  Void read() [full(OF) NotEOF ≫ full(OF) OF] {
    return let d : pure(Desc) Desc = this.file_desc in this ← AtEOF(d);
  }
}
let d : full(Object) Desc = new Desc() in
let x : full(Object) NotEOF = new NotEOF(d) in
let y : pure(OF) OF = x in
x.read(); y.file_desc
