// Definition 4.2, index erasure. A package erases to its contents, and unpacking to `let`.
import { app, arrow, caseOf, clause, con, family, letIn, pair, pcon, ppair, prim, product } from "./build.ts";
import type { Pattern, Term, Type } from "./syntax.ts";

export function eraseType(τ: Type): Type {
  switch (τ.kind) {
    case "one":
      return τ;
    case "family":
      return family(τ.name);
    case "product":
      return product(eraseType(τ.left), eraseType(τ.right));
    case "arrow":
      return arrow(eraseType(τ.domain), eraseType(τ.range));
    case "pi":
    case "sigma":
      return eraseType(τ.body);
  }
}

export function erasePattern(p: Pattern): Pattern {
  if (p.kind === "ppair") return ppair(erasePattern(p.left), erasePattern(p.right));
  return p.kind === "pcon" ? pcon(p.name, [], p.argument && erasePattern(p.argument)) : p;
}

export function erase(e: Term): Term {
  switch (e.kind) {
    case "pair":
      return pair(erase(e.left), erase(e.right));
    case "con":
      return con(e.name, [], e.argument && erase(e.argument));
    case "prim":
      return prim(e.name, [], erase(e.argument));
    case "case":
      return caseOf(
        erase(e.subject),
        undefined,
        e.clauses.map(({ pattern, body }) => clause(erasePattern(pattern), erase(body))),
      );
    case "lam":
    case "fix":
      return { ...e, type: e.type && eraseType(e.type), body: erase(e.body) };
    case "app":
      return app(erase(e.fun), erase(e.argument));
    case "let":
    case "unpack":
      return letIn(e.name, erase(e.bound), erase(e.body));
    case "iapp":
      return erase(e.fun);
    case "ilam":
    case "pack":
    case "anno":
      return erase(e.body);
    default:
      return e;
  }
}
