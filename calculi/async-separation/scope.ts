// A variable may not outlive its scope, so a derivation weakens a type by T-SUBTYPE until the variable
// is gone. This finds the strongest such type.

import { metafunction, premise } from "../../kernel/index.ts";
import { bind, type Context, extend } from "./context.ts";
import { exists } from "./elimination.ts";
import { and, is, mentions, replace } from "./refinements.ts";
import {
  type BaseType,
  base,
  type Full,
  freeIn,
  literal,
  logical,
  type Refinement,
  type Resource,
  type Term,
  type Type,
} from "./syntax.ts";

export const forget = metafunction(
  "leaving a scope",
  { ours: true },
  (φ: Full, x: string, τ: BaseType): Full => {
    const known = replace(τ.refinement, logical(x));
    const isInhabited = is(exists(x, τ.base, known), true);
    if (isInhabited && !freeIn(φ).has(x)) return φ;

    const weaken = (ρ: Refinement): Refinement =>
      isInhabited && !mentions(ρ, x) ? ρ : exists(x, τ.base, and(known, ρ));

    function inType(type: Type): Type {
      if (type.kind === "base") return base(type.base, weaken(type.refinement));
      if (!freeIn(type).has(x)) return type;
      if (type.kind === "arrow") return { ...type, result: inFull(type.result) };
      if (type.kind === "forall") return { ...type, body: inType(type.body) };
      return type.kind === "promise" && type.inferred ? { ...type, content: inType(type.content) } : type;
    }

    function inResource(resource: Resource): Resource {
      if (resource.kind === "permission")
        return resource.inferred ? { ...resource, holds: resource.holds.map(inResource) } : resource;
      const content = inType(resource.content);
      return content === resource.content ? resource : { ...resource, content };
    }

    const inFull = (inner: Full): Full => ({
      ...inner,
      type: inType(inner.type),
      post: inner.post.map(inResource),
    });
    const weakened = inFull(φ);
    premise("x does not escape its scope", !freeIn(weakened).has(x));
    return weakened;
  },
);

function asRefinement(e: Term, Γ: Context): Refinement | undefined {
  if (e.kind === "int" || e.kind === "bool") return literal(e.value);
  return e.kind === "var" ? Γ.bindings.lookup(e.name)?.value : undefined;
}

/**
 * Derives a full type while x names the value of e, which has the type τ. `derive` is told what stands
 * for x in refinements: e itself if it is a constant or a variable.
 */
export function naming(
  x: string,
  e: Term,
  τ: Type,
  Γ: Context,
  derive: (Γ: Context, value?: Refinement) => Full,
): Full {
  const value = asRefinement(e, Γ);
  if (value) return derive(bind(Γ, x, { type: τ, value }), value);
  const [Γx, variable] = extend(Γ, x, τ);
  return τ.kind === "base" ? forget(derive(Γx, logical(variable)), variable, τ) : derive(Γx);
}
