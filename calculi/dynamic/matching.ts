import { given, metafunction } from "../../kernel/index.ts";
import { type Branch, syntax, type Term, type Type } from "./syntax.ts";

export type Substitution = ReadonlyMap<string, Type>;

/** The least σ with `tag = pattern σ`. As in the paper, every variable of the pattern may be bound. */
export const match = metafunction(
  "match",
  { from: "§4.3" },
  (tag: Type, pattern: Type): Substitution | undefined => {
    const σ = new Map<string, Type>();
    const fits = (T: Type, U: Type): boolean => {
      if (U.kind === "arrow") return T.kind === "arrow" && fits(T.domain, U.domain) && fits(T.range, U.range);
      if (U.kind !== "typeVar") return T.kind === U.kind;
      const earlier = σ.get(U.name);
      σ.set(U.name, earlier ?? T);
      return (
        earlier === undefined || given("a repeated variable matches equal types", syntax.equal(earlier, T))
      );
    };
    return fits(tag, pattern) ? σ : undefined;
  },
);

/** `eσ`. It reaches annotations, tags and guards, and stops at a branch that binds the variable again. */
export const instantiate = metafunction(
  "eσ",
  { from: "§4.1", ours: true },
  (term: Term, σ: Substitution): Term =>
    [...σ].reduce((result, [name, type]) => syntax.substitute(result, name, type), term),
);

export function instantiateType(type: Type, σ: Substitution): Type {
  return syntax.rewrite(type, (node) => (node.kind === "typeVar" ? (σ.get(node.name) ?? node) : node));
}

export interface Match {
  readonly branch: Branch;
  readonly σ: Substitution;
}

export function firstMatch(tag: Type, branches: readonly Branch[]): Match | undefined {
  for (const branch of branches) {
    const σ = match(tag, branch.pattern);
    if (σ !== undefined) return { branch, σ };
  }
  return undefined;
}

/** `eₖσ[xₖ←w]` */
export function enterBranch({ branch, σ }: Match, payload: Term): Term {
  return syntax.substitute(instantiate(branch.body, σ), branch.name, payload);
}
