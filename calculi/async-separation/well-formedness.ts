// The paper gives these judgments in prose. Each also resolves the identifiers of an annotation, so that
// the types in a derivation hold only variables and names from its supply.
import { defined, judgment, metafunction, premise } from "../../kernel/index.ts";
import { bind, type Context, extend } from "./context.ts";
import { showType } from "./printer.ts";
import { binary, signatureOf, unary } from "./refinements.ts";
import { namesOf } from "./resources.ts";
import {
  arrow,
  type Base,
  base,
  type Full,
  forall,
  freeIn,
  full,
  permission,
  pointsTo,
  type Refinement,
  type Resources,
  syntax,
  type Type,
} from "./syntax.ts";

const provenance = { from: "§3.1", ours: true };

export const resolveName = (ξ: string, Γ: Context): string => defined("ξ ∈ Γ", Γ.bindings.lookup(ξ)?.name);

/** ρ, if it has the sort β where ν has the sort `self`. */
function sorted(ρ: Refinement, β: Base, self: Base, Γ: Context): Refinement | undefined {
  switch (ρ.kind) {
    case "truth":
      return β === "bool" ? ρ : undefined;
    case "numeral":
      return β === "int" ? ρ : undefined;
    case "nu":
      return β === self ? ρ : undefined;
    case "logical": {
      const { type, value } = Γ.bindings.lookup(ρ.name) ?? {};
      return type?.kind === "base" && type.base === β ? value : undefined;
    }
    case "unary": {
      const operand = sorted(ρ.operand, signatureOf(ρ.operator).operands, self, Γ);
      return operand && β === "bool" ? unary(ρ.operator, operand) : undefined;
    }
    case "binary": {
      const { operands, result } = signatureOf(ρ.operator);
      const [left, right] = [sorted(ρ.left, operands, self, Γ), sorted(ρ.right, operands, self, Γ)];
      return left && right && β === result ? binary(left, ρ.operator, right) : undefined;
    }
    case "exists":
      return undefined;
  }
}

/** No name occurs twice in η. */
export function isSeparate(η: Resources, Γ: Context): boolean {
  return η.every(
    (resource, index) =>
      Γ.supply.disjoint(namesOf([resource]), namesOf(η.slice(index + 1))) &&
      (resource.kind === "pointsTo" ||
        (Γ.supply.disjoint([resource.name], namesOf(resource.holds)) && isSeparate(resource.holds, Γ))),
  );
}

/** No name occurs twice in any resource set of τ. */
export function isSeparateThroughout(τ: Type, Γ: Context): boolean {
  // A derivation does not rely on the names that τ itself binds, so they are hidden from the supply.
  const free = freeIn(τ);
  return syntax
    .nodes(syntax.renameAll(τ, "term", (name) => (free.has(name) ? name : `bound ${name}`)))
    .every((node) => node.kind !== "arrow" || (isSeparate(node.pre, Γ) && isSeparate(node.result.post, Γ)));
}

/** Of the names that a derivation needed to differ from ξ, those that `∀ξ` records. The paper's records none. */
export const recordedApart = metafunction(
  "constraints of ∀",
  provenance,
  (_needed: readonly string[]): readonly string[] => [],
);

/** `∀ξ. τ`, where `derive` gives τ under `Γ, ξ`. */
export function quantify(
  { name, weak }: { readonly name: string; readonly weak: boolean },
  Γ: Context,
  derive: (Γ: Context) => Type,
  declared: readonly string[] = [],
): Type {
  const ξ = Γ.supply.name(name, weak);
  const [τ, needed] = Γ.supply.watching(ξ, () => derive(bind(Γ, name, { name: ξ })));
  return forall(ξ, weak, recordedApart([...new Set([...declared, ...needed])]), τ);
}

export const wellFormed = judgment<(τ: Type, Γ: Context) => Type>("well-formedness", {
  ...provenance,
  show: (τ) => `${showType(τ)} wf`,
});

wellFormed.rule("WF-BASE", { on: "base" }, ({ base: β, refinement: ρ }, Γ) =>
  base(β, defined("ρ is a formula over ν and Γ", sorted(ρ, "bool", β, Γ))),
);

wellFormed.rule("WF-ARROW", { on: "arrow" }, ({ param, domain, pre, result }, Γ) => {
  const τ = wellFormed(domain, Γ);
  const [Γx, x] = extend(Γ, param, τ);
  return arrow(x, τ, wellFormedResources(pre, Γx), wellFormedFull(result, Γx));
});

wellFormed.rule("WF-NAMED", { on: ["reference", "promise"] }, (τ, Γ) => ({
  ...τ,
  name: resolveName(τ.name, Γ),
  content: wellFormed(τ.content, Γ),
}));

wellFormed.rule("WF-FORALL", { on: "forall" }, (τ, Γ) => {
  const apart = τ.apart.map((name) => resolveName(name, Γ));
  return quantify(τ, Γ, (Γξ) => wellFormed(τ.body, Γξ), apart);
});

function resolved(η: Resources, Γ: Context): Resources {
  return η.map((resource) => {
    const name = resolveName(resource.name, Γ);
    if (resource.kind === "permission") return permission(name, resolved(resource.holds, Γ));
    return pointsTo(
      defined("μ is not weak", Γ.supply.isWeak(name) ? undefined : name),
      wellFormed(resource.content, Γ),
    );
  });
}

export const wellFormedResources = metafunction(
  "WF-RESOURCES",
  provenance,
  (written: Resources, Γ: Context): Resources => {
    const η = resolved(written, Γ);
    premise("no name occurs twice in η", isSeparate(η, Γ), written[0]);
    return η;
  },
);

export const wellFormedFull = metafunction("WF-FULL", provenance, (φ: Full, Γ: Context): Full => {
  let ΓΞ = Γ;
  const declare = (names: readonly string[], weak: boolean): string[] =>
    names.map((written) => {
      const name = Γ.supply.name(written, weak);
      ΓΞ = bind(ΓΞ, written, { name });
      return name;
    });
  const [names, weakNames] = [declare(φ.names, false), declare(φ.weakNames, true)];
  return full(wellFormed(φ.type, ΓΞ), wellFormedResources(φ.post, ΓΞ), names, weakNames);
});
