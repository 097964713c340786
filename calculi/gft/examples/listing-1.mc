// Listing 1 as printed, without its sugar and its strings. The printed rules reject the hold. Once they can merge
// Dyn, close fails: file0 is still in scope, and guarantees that the file stays open.
// expect (printed) rejected: SThold
// expect type: Void
// expect failure: incompatible permission: full(F) is needed, but other references hold [pure(OF)]
class F extends Object { }
class CF extends F { }
class OF extends F {
  Void close() [full(F) OF >> full(F) CF] { return this ← CF(); }
}
class FL extends Object { }
class OFL extends FL {
  full(OF) OF file;
  Void log() [shared(OFL) OFL >> shared(OFL) OFL] { return assert<shared(OFL) OFL>(this); }
  Void close() [full(FL) OFL >> full(FL) FL] {
    return let devNull : full(Object) OF = new OF() in
      let fileT : full(OF) OF = this.file ::= devNull in
      assert<full(F) OF>(fileT);
      fileT.close();
      this ← FL();
  }
}
class Client extends Object {
  Void staticLog(shared(OFL) OFL >> shared(OFL) OFL logger) [pure(Client) Client >> pure(Client) Client] {
    return logger.log();
  }
  Dyn dynamicLog(Dyn >> Dyn logger) [pure(Client) Client >> pure(Client) Client] { return logger.log(); }
}
let client : full(Object) Client = new Client() in
let file0 : full(OF) OF = (let t : full(Object) OF = new OF() in t) in
let logger : full(OFL) OFL = (let t : full(Object) OFL = new OFL(file0) in t) in
let logged : Dyn = hold[logger : shared(OFL) OFL] { client.dynamicLog(logger); } in
client.staticLog(logger);
assert<full(FL) OFL>(logger);
logger.close()
