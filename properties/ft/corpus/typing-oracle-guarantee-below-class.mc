// metacheck corpus 1
// theorem: typing-oracle
// reason: splitting can narrow a guarantee below the class, so only well-formedness rejects this
class A extends Object { }
let x : full(Object) Object = new Object() in let y : pure(A) Object = x in x
