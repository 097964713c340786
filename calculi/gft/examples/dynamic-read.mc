// §2: a dynamic call checks the method, the class and the permission.
// expect type: Dyn
// expect value: void
class OF extends Object { }
class NotEOF extends OF { Void read() [full(OF) NotEOF >> full(OF) OF] { return this ← OF(); } }
let f : Dyn = (let t : full(Object) NotEOF = new NotEOF() in t) in
f.read()
