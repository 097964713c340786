// ML₀ (Fig. 3): a checker and a natural semantics that share no rule with the dependent language.
import { arrow, con, family, num, one, pair, product } from "../../calculi/dml/build.ts";
import type { Signature } from "../../calculi/dml/context.ts";
import { type Pattern, syntax, type Term, type Type } from "../../calculi/dml/syntax.ts";
import { eraseType } from "../../calculi/dml/translation.ts";
import { Env, reject, spendFuel, withFuel } from "../../kernel/index.ts";

const [integer, boolean, array] = [family("int"), family("bool"), family("array")];
const binary = (result: Type): Type => arrow(product(integer, integer), result);
const primitives = {
  sub: arrow(product(array, integer), integer),
  arraysize: arrow(array, integer),
  "+": binary(integer),
  "-": binary(integer),
  "<": binary(boolean),
  "<=": binary(boolean),
  "=": binary(boolean),
};

/** The body of a `fix`: a value, or a `fix` or `let` of such, as unrolling and elaboration leave there. */
function isRecursive(e: Term): boolean {
  if (e.kind === "lam") return true;
  if (e.kind === "app" || e.kind === "prim" || e.kind === "case") return false;
  return syntax
    .children(e)
    .every((part) => syntax.constructorOf(part).sort !== "term" || isRecursive(part as Term));
}

/** The ML₀ type of a closed term. It fails as a rule does. */
export function mlType(term: Term, S: Signature): Type {
  const same = (τ: Type, other: Type): Type => (syntax.equal(τ, other) ? τ : reject("two ML₀ types differ"));
  const applied = (τ: Type, argument: Type): Type =>
    τ.kind === "arrow" && same(τ.domain, argument) ? τ.range : reject("not a function");
  const declared = (c: string): Type => eraseType(S.constructors.get(c) ?? reject("an unknown constructor"));

  function bind(p: Pattern, τ: Type, Γ: Env<Type>): Env<Type> {
    if (p.kind === "wildcard") return Γ;
    if (p.kind === "pvar") return Γ.extend(p.name, τ);
    if (p.kind === "punit") return same(τ, one) && Γ;
    if (p.kind === "ppair")
      return τ.kind === "product" ? bind(p.right, τ.right, bind(p.left, τ.left, Γ)) : reject("not a pair");
    const c = declared(p.name);
    same(c.kind === "arrow" ? c.range : c, τ);
    if (c.kind === "arrow") return bind(p.argument ?? reject("no argument"), c.domain, Γ);
    return p.argument ? reject("an argument too many") : Γ;
  }

  function typeOf(e: Term, Γ: Env<Type>): Type {
    switch (e.kind) {
      case "var":
        return Γ.lookup(e.name) ?? reject("an unbound variable");
      case "unit":
        return one;
      case "num":
        return integer;
      case "array":
        return array;
      case "pair":
        return product(typeOf(e.left, Γ), typeOf(e.right, Γ));
      case "con": {
        const c = declared(e.name);
        return e.argument
          ? applied(c, typeOf(e.argument, Γ))
          : c.kind === "arrow"
            ? reject("no argument")
            : c;
      }
      case "prim":
        return applied(primitives[e.name], typeOf(e.argument, Γ));
      case "case": {
        const τ = typeOf(e.subject, Γ);
        const results = e.clauses.map(({ pattern, body }) => typeOf(body, bind(pattern, τ, Γ)));
        return results.length > 0 ? results.reduce(same) : reject("no clause");
      }
      case "lam":
        return e.type ? arrow(e.type, typeOf(e.body, Γ.extend(e.name, e.type))) : reject("no annotation");
      case "app":
        return applied(typeOf(e.fun, Γ), typeOf(e.argument, Γ));
      case "let":
        return typeOf(e.body, Γ.extend(e.name, typeOf(e.bound, Γ)));
      case "fix":
        return e.type && isRecursive(e.body)
          ? same(e.type, typeOf(e.body, Γ.extend(e.name, e.type)))
          : reject("not a fix of ML₀");
      default:
        return reject("not a term of ML₀");
    }
  }
  return typeOf(term, Env.empty());
}

/** How a run ends without a value. */
class Failure {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

function fail(message: string): never {
  throw new Failure(message);
}

function matched(p: Pattern, v: Term | undefined): [string, Term][] | undefined {
  if (v === undefined) return undefined;
  if (p.kind === "pvar") return [[p.name, v]];
  if (p.kind === "wildcard") return [];
  if (v.kind === "var") return fail("stuck");
  if (p.kind === "punit") return [];
  if (p.kind === "pcon")
    return v.kind === "con" && v.name === p.name
      ? p.argument
        ? matched(p.argument, v.argument)
        : []
      : undefined;
  const [left, right] = v.kind === "pair" ? [matched(p.left, v.left), matched(p.right, v.right)] : [];
  return left && right && [...left, ...right];
}

function compute(name: string, v: Term): Term {
  if (v.kind === "array") return num(v.elements.length);
  if (v.kind !== "pair" || v.right.kind !== "num") return fail("stuck");
  const n = v.right.value;
  if (v.left.kind === "array")
    return num(v.left.elements.find((_, k) => BigInt(k) === n)?.value ?? fail("array index out of bounds"));
  const m = v.left.kind === "num" ? v.left.value : fail("stuck");
  if (name === "+") return num(m + n);
  if (name === "-") return num(m - n);
  return con((name.includes("<") && m < n) || (name.includes("=") && m === n) ? "true" : "false");
}

function evaluate(e: Term): Term {
  switch (e.kind) {
    case "pair":
      return pair(evaluate(e.left), evaluate(e.right));
    case "con":
      return e.argument ? con(e.name, [], evaluate(e.argument)) : e;
    case "prim":
      return compute(e.name, evaluate(e.argument));
    case "case": {
      const v = evaluate(e.subject);
      for (const { pattern, body } of e.clauses) {
        const bindings = matched(pattern, v);
        if (bindings) return continueWith(body, ...bindings);
      }
      return fail("match failure");
    }
    case "app": {
      const [fun, argument] = [evaluate(e.fun), evaluate(e.argument)];
      return fun.kind === "lam" ? continueWith(fun.body, [fun.name, argument]) : fail("stuck");
    }
    case "let":
      return continueWith(e.body, [e.name, evaluate(e.bound)]);
    case "fix":
      return continueWith(e.body, [e.name, e]);
    default:
      return e;
  }
}

function continueWith(body: Term, ...bindings: [string, Term][]): Term {
  spendFuel();
  return evaluate(bindings.reduce((e, [x, v]) => syntax.substitute(e, x, v), body));
}

/** `e →₀ v`: the value, or why there is none, or undefined if `fuel` substitutions are not enough. */
export function mlResult(e: Term, fuel: number): Term | string | undefined {
  try {
    return withFuel(fuel, () => evaluate(e))?.value;
  } catch (error) {
    if (error instanceof Failure) return error.message;
    throw error;
  }
}
