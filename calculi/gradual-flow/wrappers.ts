import { metafunction, type RuntimeError } from "../../kernel/index.ts";
import { join, type Lattice } from "./lattice.ts";
import {
  type Arrow,
  app,
  blameLabel,
  type Cast,
  classify,
  labelled,
  lam,
  type Term,
  type Type,
  use,
  type Value,
} from "./syntax.ts";

/** A cast or a classification between function types. */
export interface Arrows {
  readonly from: Arrow;
  readonly to: Arrow;
}

export function arrowsOf({ from, to }: { readonly from: Type; readonly to: Type }): Arrows | undefined {
  return from.kind === "arrow" && to.kind === "arrow" ? { from, to } : undefined;
}

export const isBetweenBases = ({ from, to }: { readonly from: Type; readonly to: Type }): boolean =>
  from.kind === "base" && to.kind === "base" && from.name === to.name;

/** The wrapped value is closed, so no name can be captured. */
const x = "x'";

/** The cast on a wrapper's argument bears `p̄`. */
export const negate = metafunction(
  "p̄",
  { from: "§2.1" },
  (cast: Cast): Cast => ({ ...cast, negated: !cast.negated }),
);

/** `(λx′:A′. (r^m (x′ : A′ ⇒p̄ A)) : B ⇒p B′)^⊥` */
export const castWrapper = metafunction(
  "cast wrapper",
  { from: "Fig. 2" },
  (f: Value, { from, to }: Arrows, cast: Cast, Λ: Lattice): Value => {
    const argument: Term = { ...negate(cast), term: use(x), from: to.domain, to: from.domain };
    return labelled(
      lam(x, to.domain, { ...cast, term: app(f, argument), from: from.range, to: to.range }),
      Λ.bottom,
    );
  },
);

/** `(λx′:A′. (r^m (x′ : A′ ⇒ A)) : B ⇒ B′)^(m⊔l)` */
export const classificationWrapper = metafunction(
  "classification wrapper",
  { from: "Fig. 2" },
  (f: Value, { from, to }: Arrows, Λ: Lattice): Value => {
    const call = app(f, classify(use(x), to.domain, from.domain));
    return labelled(lam(x, to.domain, classify(call, from.range, to.range)), join(Λ, f.label, to.label));
  },
);

export function blameOf(cast: Cast): RuntimeError {
  return { message: `blame ${blameLabel(cast)}`, blame: [blameLabel(cast)], at: cast.origin };
}
