// Only a variable can change its type, so Dyn cannot simply replace an annotation.
// expect rejected: STlet
class A extends Object { }
let x : Dyn = new A() in x
