// §2: the same call fails while another reference may write.
// expect failure: incompatible permission: full(OF) is needed, but other references hold [shared(OF)]
class OF extends Object { }
class NotEOF extends OF { Void read() [full(OF) NotEOF >> full(OF) OF] { return this ← OF(); } }
let f : Dyn = (let t : full(Object) NotEOF = new NotEOF() in t) in
let writer : shared(OF) OF = f in f.read()
