// The precision order of §4.1: add `?`, and drop elements beside it.
import {
  both,
  type Formula,
  imprecise,
  isTruth,
  type Program,
  type Spec,
  syntax,
  truth,
} from "../../calculi/gradual-c0/syntax.ts";
import type { Loosenings } from "../schemas/index.ts";

/** Each way to drop one element. */
function withOneDropped(φ: Formula): Formula[] {
  if (φ.kind === "both") {
    const join = (left: Formula, right: Formula): Formula =>
      isTruth(left) ? right : isTruth(right) ? left : both(left, right);
    return [
      ...withOneDropped(φ.left).map((left) => join(left, φ.right)),
      ...withOneDropped(φ.right).map((right) => join(φ.left, right)),
    ];
  }
  if (φ.kind !== "conditional") return isTruth(φ) ? [] : [truth()];
  return [
    truth(),
    ...withOneDropped(φ.yes).map((yes) => ({ ...φ, yes })),
    ...withOneDropped(φ.no).map((no) => ({ ...φ, no })),
  ];
}

/** The specifications just below this one, and `?` alone. */
export function lessPreciseThan({ kind, body }: Spec): Spec[] {
  const dropped = withOneDropped(body);
  const bottom = dropped.length > 1 ? [truth()] : [];
  return [...(kind === "precise" ? [body] : []), ...dropped, ...bottom].map(imprecise);
}

export function specsOf(program: Program): Spec[] {
  return syntax.nodes(program).filter((node) => node.kind === "precise" || node.kind === "imprecise");
}

export const loosenings: Loosenings<Program> = (program) => {
  const specs = specsOf(program);
  const replacing = (replaced: readonly Spec[], loose: Spec) => (): Program =>
    syntax.rewrite(program, (node) => (replaced.some((spec) => spec === node) ? loose : node));
  const single = specs.flatMap((spec) => lessPreciseThan(spec).map((loose) => replacing([spec], loose)));
  return single.length > 1 ? [...single, replacing(specs, imprecise(truth()))] : single;
};
