// metacheck corpus 1
// theorem: typing-oracle
// reason: a type whose class and guarantee are the same undeclared name passes C <: D by reflexivity
class A extends Object { pure(B) B f; }
new Object()
