// Fig. 4 does not name its rules. Their premises `wf` hold of every type that a derivation builds.
import { given, premise, relation } from "../../kernel/index.ts";
import { describeObligation, obligation, valid } from "../../kernel/logic/index.ts";
import { type Context, extend } from "./context.ts";
import { implication } from "./implication.ts";
import { renamings } from "./matching.ts";
import { showFull, showResource, showResources, showType } from "./printer.ts";
import { freshened, named } from "./resources.ts";
import {
  type Arrow,
  type Full,
  full,
  type Resource,
  type Resources,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";

function subtyping<Subject>(title: string, show: (subject: Subject) => string) {
  return relation<(sub: Subject, sup: Subject, Γ: Context) => boolean>(title, {
    from: "Fig. 4",
    show: (sub, sup) => `${show(sub)} ⪯ ${show(sup)}`,
  });
}

export const subtype = subtyping<Type>("subtyping", showType);
export const subResource = subtyping<Resource>("subtyping of one resource", showResource);
export const subResources = subtyping<Resources>("resource subtyping", showResources);
export const subFull = subtyping<Full>("full subtyping", showFull);

/** Reflexivity is read up to the order of resources and the equivalence of refinements. */
export function equivalent(τ1: Type, τ2: Type, Γ: Context): boolean {
  return syntax.equal(τ1, τ2) || (subtype(τ1, τ2, Γ) && subtype(τ2, τ1, Γ));
}

subtype.rule("S-BASE", { on: "base" }, (τ1, τ2, Γ) => {
  if (τ2.kind !== "base" || τ1.base !== τ2.base) return false;
  obligation("⟦Γ⟧ ⊨ ∀ν. ⟦ρ₁⟧ ⇒ ⟦ρ₂⟧", ...implication(Γ, τ1.refinement, τ2.refinement));
  return true;
});

export const SArrow = subtype.rule("S-ARROW", { on: "arrow" }, (f1, f2, Γ) => {
  if (f2.kind !== "arrow" || !given("τ₂ ⪯ τ₁", subtype(f2.domain, f1.domain, Γ))) return false;
  const [Γx, x] = extend(Γ, f2.param, f2.domain);
  const opened = ({ param, pre, result }: Arrow): [Resources, Full] => [
    pre.map((resource) => syntax.rename(resource, "term", param, x)),
    syntax.rename(result, "term", param, x),
  ];
  const [[η1, φ1], [η2, φ2]] = [opened(f1), opened(f2)];
  return given("η₂ ⪯ η₁", subResources(η2, η1, Γx)) && given("φ₁ ⪯ φ₂", subFull(φ1, φ2, Γx));
});

export const SRefl = subtype.rule("S-REFL", { on: ["reference", "promise"] }, (τ1, τ2, Γ) => {
  if (τ2.kind !== τ1.kind) return false;
  return (
    given("the same name", τ1.name === τ2.name) &&
    given("the same content", equivalent(τ1.content, τ2.content, Γ))
  );
});

export const SForall = subtype.rule("S-FORALL", { on: "forall" }, (τ1, τ2, Γ) => {
  if (τ2.kind !== "forall") return false;
  const ξ = Γ.supply.name(τ2.name, τ2.weak);
  const [body1, body2] = [
    syntax.rename(τ1.body, "term", τ1.name, ξ),
    syntax.rename(τ2.body, "term", τ2.name, ξ),
  ];
  return given("Γ, ξ ⊢ τ₁ ⪯ τ₂", subtype(body1, body2, Γ));
});

subResource.rule(
  "S-POINTSTO",
  { on: "pointsTo" },
  (r1, r2, Γ) => r2.kind === "pointsTo" && given("τ₁ ⪯ τ₂", subtype(r1.content, r2.content, Γ)),
);

// Promises and permissions are invariant, but a derivation may use T-SUBTYPE on the body of a `post`.
// An algorithm cannot know in advance how far to weaken, so these two rules do it late.
subtype.rule(
  "S-POSTED-PROMISE",
  { on: "promise", ours: true },
  (τ1, τ2, Γ) =>
    τ1.inferred &&
    τ2.kind === "promise" &&
    τ1.name === τ2.name &&
    given("τ₁ ⪯ τ₂", subtype(τ1.content, τ2.content, Γ)),
);

subResource.rule(
  "S-POSTED-WAIT",
  { on: "permission", ours: true },
  (r1, r2, Γ) =>
    r1.inferred && r2.kind === "permission" && given("η₁ ⪯ η₂", subResources(r1.holds, r2.holds, Γ)),
);

subResource.rule(
  "S-RESOURCE-REFL",
  { on: "permission" },
  (r1, r2, Γ) =>
    r2.kind === "permission" &&
    given("the same resources", subResources(r1.holds, r2.holds, Γ) && subResources(r2.holds, r1.holds, Γ)),
);

subResources.rule("S-STAR", {}, (η1, η2, Γ) => {
  const isMet = (r2: Resource): boolean => η1.some((r1) => r1.name === r2.name && subResource(r1, r2, Γ));
  return (
    given(
      "no resource is dropped",
      η1.every(({ name }) => named(η2, name)),
    ) && given("ηᵢ ⪯ η′ᵢ", η2.every(isMet))
  );
});

subFull.rule("S-FULL", {}, (sub, φ2, Γ) => {
  const φ1 = freshened(sub, Γ);
  const mayFit = (τ1: Type, τ2: Type): boolean => τ2.kind !== "base" || subtype(τ1, τ2, Γ);
  for (const σ of renamings(φ1, φ2, mayFit)) {
    const { type, post } = [...σ].reduce(
      (φ, [from, to]) => syntax.rename(φ, "term", from, to),
      full(φ2.type, φ2.post),
    );
    if (given("τ₁ ⪯ τ₂", subtype(φ1.type, type, Γ)) && given("η₁ ⪯ η₂", subResources(φ1.post, post, Γ)))
      return true;
  }
  return false;
});

/** A premise `τ₁ ⪯ τ₂` about the term `at`. An error shows both types, and a value that tells them apart. */
export function requireSubtype(label: string, τ1: Type, τ2: Type, Γ: Context, at?: Term): void {
  premise(label, subtype(τ1, τ2, Γ), at, () => {
    const types = `${showType(τ1)} is not a subtype of ${showType(τ2)}`;
    if (τ1.kind !== "base" || τ2.kind !== "base" || τ1.base !== τ2.base) return [types];
    const [hypotheses, goal] = implication(Γ, τ1.refinement, τ2.refinement);
    if (goal.kind === "literal") return [types];
    return [types, ...describeObligation(hypotheses, goal, valid(hypotheses, goal))];
  });
}
