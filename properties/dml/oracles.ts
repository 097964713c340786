// What the indices of the built-in families mean, computed from values alone.
import { toFormula } from "../../calculi/dml/constraints.ts";
import { instance, membership } from "../../calculi/dml/context.ts";
import type { Family, Index, Term, Type } from "../../calculi/dml/syntax.ts";
import { evaluateFormula } from "../../kernel/logic/index.ts";

export const groundValue = (i: Index): unknown =>
  evaluateFormula(toFormula(i), { variable: () => undefined });

function flatten(v: Term | undefined): Term[] {
  if (v === undefined) return [];
  return v.kind === "pair" ? [v.left, ...flatten(v.right)] : [v];
}

const nameOf = (v: Term | undefined): string => (v?.kind === "con" ? v.name : "");
const partsOf = (v: Term | undefined): Term[] => (v?.kind === "con" ? flatten(v.argument) : []);

const length = (v: Term | undefined): number => (nameOf(v) === "cons" ? 1 + length(partsOf(v)[1]) : 0);

/** The largest de Bruijn index that is free. */
function freeDepth(v: Term): number {
  const inner = Math.max(0, ...partsOf(v).map(freeDepth));
  return nameOf(v) === "App" ? inner : nameOf(v) === "Abs" ? Math.max(0, inner - 1) : inner + 1;
}

/** NaN for a tree that breaks the red/black conditions. */
function blackHeight(v: Term | undefined): number {
  if (nameOf(v) === "Empty") return 0;
  const [, left, right] = partsOf(v);
  const height = blackHeight(left);
  if (height !== blackHeight(right)) return Number.NaN;
  if (nameOf(v) === "Black") return height + 1;
  return nameOf(left) === "Red" || nameOf(right) === "Red" ? Number.NaN : height;
}

/** NaN for a tree that is out of balance, or stores a wrong height. */
function avlHeight(v: Term | undefined): number {
  if (nameOf(v) !== "branch") return 0;
  const [stored, , left, right] = partsOf(v);
  const [lh, rh] = [avlHeight(left), avlHeight(right)];
  const height = 1 + Math.max(lh, rh);
  return Math.abs(lh - rh) <= 1 && stored?.kind === "num" && Number(stored.value) === height
    ? height
    : Number.NaN;
}

function fitsFamily(v: Term, { name, indices }: Family): boolean {
  const [first, second] = indices.map(groundValue);
  if (v.kind === "num") return name === "int" && v.value === first;
  if (v.kind === "array") return name === "array" && v.elements.length === Number(first);
  if (v.kind !== "con") return false;
  if (name === "bool") return v.name === String(first);
  if (name === "intlist") return ["nil", "cons"].includes(v.name) && length(v) === Number(first);
  if (name === "lamexp") return freeDepth(v) <= Number(first);
  if (name === "dict") return (v.name !== "Red") === first && blackHeight(v) === Number(second);
  return name === "tree" ? avlHeight(v) === Number(first) : ["Zero", "Succ"].includes(v.name);
}

/** Whether a closed value is what its type says. Functions and index abstractions are not looked into. */
export function fits(v: Term, τ: Type): boolean {
  switch (τ.kind) {
    case "one":
      return v.kind === "unit";
    case "family":
      return fitsFamily(v, τ);
    case "product":
      return v.kind === "pair" && fits(v.left, τ.left) && fits(v.right, τ.right);
    case "sigma":
      return (
        v.kind === "pack" &&
        membership(v.index, τ.sort).every((P) => groundValue(P) === true) &&
        fits(v.body, instance(τ, v.index))
      );
    case "arrow":
      return v.kind === "lam";
    case "pi":
      return v.kind === "ilam";
  }
}
