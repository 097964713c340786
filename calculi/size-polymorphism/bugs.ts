import type { Bug } from "../../kernel/index.ts";
import { argument, ECArrow, ECIndex } from "./coercion.ts";
import { closedValue } from "./polynomial.ts";
import { substituteSize } from "./substitution.ts";
import { SArrow, SimilarRefl, subtype } from "./subtyping.ts";
import { isTerm, number, type Size, sum, syntax, type Term, type Type, use } from "./syntax.ts";
import { onSingletons, outsideScope, TMul } from "./typing.ts";

type Tree = ReturnType<typeof syntax.children>[number];

const bindsSize = (node: Tree, ι: string): boolean =>
  (node.kind === "sizeLam" || node.kind === "forallSize" || node.kind === "letSize") && node.param === ι;

/** Stops where ι is rebound, but renames no binder, and leaves alone the children that it `skips`. */
function naively<Target extends Term | Type>(
  target: Target,
  [ι, η]: [string, Size],
  skips: (parent: Tree, child: Tree) => boolean,
): Target {
  const inside = <Parent extends Tree>(parent: Parent): Parent => {
    if (bindsSize(parent, ι))
      return parent.kind === "letSize" ? { ...parent, bound: inside(parent.bound) } : parent;
    return syntax.mapChildren(parent, (child) => {
      if (skips(parent, child)) return child;
      return child.kind === "sizeVar" && child.name === ι ? η : inside(child);
    });
  };
  return inside(target);
}

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "Evaluation's CIndex accepts n′ = n.",
    caughtBy: ["preservation"],
    changes: [
      ECIndex.wrappedBy((sound) => (v, check) => {
        const isBound = check.to.kind === "index" && closedValue(check.to.size) === v.value;
        return isBound ? number(v.value, v.value) : sound(v, check);
      }),
    ],
  },
  {
    id: "2",
    summary: "Evaluation's CIndex accepts negative numbers.",
    caughtBy: ["preservation"],
    changes: [ECIndex.without("0 ≤ n′")],
  },
  {
    id: "3",
    summary: "SArrow is covariant in the domain.",
    caughtBy: ["soundness"],
    changes: [
      SArrow.replacedBy(
        (f, g) => g.kind === "arrow" && subtype(f.domain, g.domain) && subtype(f.range, g.range),
      ),
    ],
  },
  {
    id: "4",
    summary: "LetSize lets ι escape.",
    caughtBy: ["preservation"],
    changes: [outsideScope.replacedBy((τ) => τ)],
  },
  {
    id: "5",
    summary: "CArrow does not coerce the argument.",
    caughtBy: ["preservation"],
    changes: [argument.replacedBy((f) => use(f.param))],
  },
  {
    id: "6",
    summary: "CArrow makes its inner checks strong under a weak coercion.",
    caughtBy: ["soundness"],
    changes: [ECArrow.wrappedBy((sound) => (f, k) => sound(f, { ...k, degree: "s" }))],
  },
  {
    id: "7",
    summary: "≈ relates int and bool.",
    caughtBy: ["soundness"],
    changes: [
      SimilarRefl.wrappedBy(
        (sound) => (τ1, τ2) =>
          [τ1, τ2].every(({ kind }) => kind === "int" || kind === "bool") || sound(τ1, τ2),
      ),
    ],
  },
  {
    id: "8",
    summary: "Mul gives ⟨η₁ + η₂⟩.",
    caughtBy: ["preservation"],
    changes: [TMul.replacedBy(onSingletons("*", sum))],
  },
  {
    id: "9a",
    summary: "Size substitution captures.",
    caughtBy: ["substitution"],
    changes: [substituteSize.replacedBy((target, ι, η) => naively(target, [ι, η], () => false))],
  },
  {
    id: "9b",
    summary: "Size substitution skips the annotation of a λ.",
    caughtBy: ["soundness"],
    changes: [
      substituteSize.wrappedBy(
        (sound) => (target, ι, η) =>
          isTerm(target)
            ? naively(target, [ι, η], (parent, child) => parent.kind === "lam" && child === parent.annotation)
            : sound(target, ι, η),
      ),
    ],
  },
];
