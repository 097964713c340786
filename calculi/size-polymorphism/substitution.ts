import { metafunction } from "../../kernel/index.ts";
import { normalised } from "./polynomial.ts";
import { type Instantiation, type Size, syntax, type Term, type Type } from "./syntax.ts";

export type SizeSubstitution = <Target extends Term | Type>(target: Target, ι: string, η: Size) => Target;

/** `·{η/ι}`. Putting η in normal form keeps a recursion on sizes from piling up arithmetic. */
export const substituteSize = metafunction<SizeSubstitution>("·{η/ι}", { from: "§3.1" }, (target, ι, η) =>
  syntax.substitute(target, ι, normalised(η)),
);

/** `·{η|τ / ι|α}`, on the body of a Λ or a ∀. */
export function instantiate<Body extends Term | Type>(
  { param, body }: { readonly param: string; readonly body: Body },
  e: Instantiation,
): Body {
  return e.kind === "sizeApp" ? substituteSize(body, param, e.arg) : syntax.substitute(body, param, e.arg);
}

/** The Λ and the ∀ that each kind of instantiation eliminates. */
export const abstractionFor = { sizeApp: "sizeLam", typeApp: "typeLam" } as const;
export const quantifierFor = { sizeApp: "forallSize", typeApp: "forallType" } as const;

/** `e′{η|τ / ι|α}`, if v is the `Λι|α. e′` that the instantiation needs. */
export function instantiatedBody(v: Term, e: Instantiation): Term | undefined {
  return (v.kind === "sizeLam" || v.kind === "typeLam") && v.kind === abstractionFor[e.kind]
    ? instantiate(v, e)
    : undefined;
}
