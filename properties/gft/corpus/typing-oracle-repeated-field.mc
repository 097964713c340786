// metacheck corpus 1
// theorem: typing-oracle
// reason: a class may not declare a field twice
class A extends Object { pure(Object) Object f; pure(Object) Object f; }
new Object()
