// Fig. 10.
// expect type: closure
// expect value: Closure(⟨Abs(One), Nil⟩)
datatype lamexp =
  One | Shift of lamexp | Abs of lamexp | App of lamexp * lamexp

typeref lamexp of int
with One <| {n:nat} lamexp(n+1)
  | Shift <| {n:nat} lamexp(n) -> lamexp(n+1)
  | Abs <| {n:nat} lamexp(n+1) -> lamexp(n)
  | App <| {n:nat} lamexp(n) * lamexp(n) -> lamexp(n)

datatype closure = Closure of lamexp * env
and env = Nil | Cons of closure * env

typeref env of int
with Nil <| env(0)
  | Cons <| {n:nat} closure * env(n) -> env(n+1)
  | Closure <| {n:nat} lamexp(n) * env(n) -> closure

fun callbyvalue(exp) =
  let
    fun cbv(One, Cons(clo, env)) = clo
      | cbv(Shift(exp), Cons(clo, env)) = cbv(exp, env)
      | cbv(Abs(exp), env) = Closure(Abs(exp), env)
      | cbv(App(fexp, exp), env) =
        let
          val Closure(Abs(body), env1) = cbv(fexp, env)
          val clo = cbv(exp, env)
        in
          cbv(body, Cons(clo, env1))
        end
    where cbv <| {n:nat} lamexp(n) * env(n) -> closure
  in
    cbv(exp, Nil)
  end
where callbyvalue <| lamexp(0) -> closure;

callbyvalue(App(Abs(One), Abs(One)))
