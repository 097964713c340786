// §2 writes declarations like this one, and §3.7 says that subsumption would type no more programs. But STlet
// wants exactly the annotated type. Bind the new object first, as the socket examples do.
// expect rejected: STlet
let x : pure(Object) Object = new Object() in x
