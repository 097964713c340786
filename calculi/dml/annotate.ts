import { app, inum, ivar, lam, pack, use } from "./build.ts";
import { instance, type Signature } from "./context.ts";
import { syntax, type Term, type Type } from "./syntax.ts";

/**
 * The paper writes no type on an internal `case` or ⟨i | e⟩. This copies the types of `fix`, of constructors
 * and of `(e : τ)` inwards to them, and packs a numeral where `int` is wanted. Fig. 6 then checks all of it.
 */
export function annotate(term: Term, S: Signature): Term {
  /** Keeps a node that did not change, and with it its place in the text. */
  function updated<T extends object>(node: T, parts: Partial<T>): T {
    const changed = { ...node, ...parts };
    const before = Object.values(node);
    return Object.values(changed).every((value, k) => value === before[k]) ? node : changed;
  }

  function inward(e: Term, τ?: Type): Term {
    switch (e.kind) {
      case "num":
        return τ?.kind === "sigma" ? pack(inum(e.value), e, τ) : e;
      case "pair": {
        const parts = τ?.kind === "product" ? τ : undefined;
        return updated(e, { left: inward(e.left, parts?.left), right: inward(e.right, parts?.right) });
      }
      case "con": {
        const declared = e.indices.reduce(
          (rest, i) => (rest?.kind === "pi" ? instance(rest, i) : undefined),
          S.constructors.get(e.name),
        );
        return e.argument
          ? updated(e, {
              argument: inward(e.argument, declared?.kind === "arrow" ? declared.domain : undefined),
            })
          : e;
      }
      case "case": {
        const type = e.type ?? τ;
        const clauses = e.clauses.map((clause) => updated(clause, { body: inward(clause.body, type) }));
        const same = clauses.every((clause, k) => clause === e.clauses[k]);
        return updated(e, { subject: inward(e.subject), type, clauses: same ? e.clauses : clauses });
      }
      case "lam":
        return updated(e, { body: inward(e.body, τ?.kind === "arrow" ? τ.range : undefined) });
      case "app":
        return updated(e, {
          fun: inward(e.fun),
          argument: inward(e.argument, e.fun.kind === "lam" ? e.fun.type : undefined),
        });
      case "let":
        return updated(e, { bound: inward(e.bound), body: inward(e.body, τ) });
      case "fix":
        return updated(e, { body: inward(e.body, e.type) });
      case "ilam":
        return updated(e, { body: inward(e.body, τ?.kind === "pi" ? instance(τ, ivar(e.name)) : undefined) });
      case "pack": {
        const type = e.type ?? τ;
        return updated(e, {
          type,
          body: inward(e.body, type?.kind === "sigma" ? instance(type, e.index) : undefined),
        });
      }
      case "unpack":
        return updated(e, { type: e.type ?? τ, bound: inward(e.bound), body: inward(e.body, e.type ?? τ) });
      case "anno":
        return app(lam("x", e.type, use("x")), inward(e.body, e.type));
      case "iapp":
        return updated(e, { fun: inward(e.fun) });
      case "prim":
        return updated(e, { argument: inward(e.argument) });
      default:
        return e;
    }
  }
  return inward(term);
}

/** Whether a term has a form that only the internal language has. */
export function hasInternalForms(e: Term): boolean {
  return syntax.nodes(e).some((node) => {
    if (node.kind === "con" || node.kind === "prim" || node.kind === "pcon") return node.indices.length > 0;
    return node.kind === "case"
      ? node.type !== undefined
      : ["ilam", "iapp", "pack", "unpack"].includes(node.kind);
  });
}
