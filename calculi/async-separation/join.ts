// The two branches of a conditional need one full type. This finds the strongest.
import type { Context } from "./context.ts";
import { and, binary } from "./refinements.ts";
import { named } from "./resources.ts";
import { equivalent, subResource } from "./subtyping.ts";
import {
  base,
  permission,
  pointsTo,
  type Refinement,
  type Resource,
  type Resources,
  type Type,
} from "./syntax.ts";

/** What is known in each branch. */
export type Guards = readonly [Refinement, Refinement];

/** Functions and promises have no join here: they need an annotation. */
export function joinTypes(τ1: Type, τ2: Type, [yes, no]: Guards, Γ: Context): Type | undefined {
  if (τ1.kind === "reference") return equivalent(τ1, τ2, Γ) ? τ1 : undefined;
  if (τ1.kind !== "base" || τ2.kind !== "base" || τ1.base !== τ2.base) return undefined;
  return base(τ1.base, binary(and(yes, τ1.refinement), "∨", and(no, τ2.refinement)));
}

function joinResource(
  r1: Resource,
  r2: Resource | undefined,
  guards: Guards,
  Γ: Context,
): Resource | undefined {
  if (r1 === r2) return r1;
  if (r1.kind === "pointsTo") {
    const content = r2?.kind === "pointsTo" ? joinTypes(r1.content, r2.content, guards, Γ) : undefined;
    return content && pointsTo(r1.name, content);
  }
  if (r2?.kind !== "permission") return undefined;
  if (!r1.inferred) return subResource(r2, r1, Γ) ? r1 : undefined;
  if (!r2.inferred) return subResource(r1, r2, Γ) ? r2 : undefined;
  const holds = joinResources(r1.holds, r2.holds, guards, Γ);
  return holds && permission(r1.name, holds, true);
}

export function joinResources(
  η1: Resources,
  η2: Resources,
  guards: Guards,
  Γ: Context,
): Resources | undefined {
  const joined = η1.flatMap((r1) => joinResource(r1, named(η2, r1.name), guards, Γ) ?? []);
  return joined.length === η1.length && joined.length === η2.length ? joined : undefined;
}
