import { given, type Relation, relation } from "../../kernel/index.ts";
import type { Lattice } from "./lattice.ts";
import { showType } from "./printer.ts";
import type { Type } from "./syntax.ts";

type Subtyping = (A: Type, B: Type, Λ: Lattice) => boolean;

function subtyping(title: string, sign: string): Relation<Subtyping> {
  return relation<Subtyping>(title, {
    from: "Fig. 4",
    show: (A, B) => `${showType(A)} ${sign} ${showType(B)}`,
  });
}

export const subtype = subtyping("subtyping", "<:");
export const positive = subtyping("positive subtyping", "<:+");
export const negative = subtyping("negative subtyping", "<:-");

subtype.rule("SUB-BASE", { on: "base" }, ({ name, label: l }, other, Λ) => {
  return other.kind === "base" && other.name === name && given("l ⊑ k", Λ.below(l, other.label));
});

export const SubApp = subtype.rule(
  "SUB-APP",
  { on: "arrow" },
  ({ domain: A, range: B, label: l }, other, Λ) => {
    return (
      other.kind === "arrow" &&
      given("l ⊑ k", Λ.below(l, other.label)) &&
      given("A′ <: A", subtype(other.domain, A, Λ)) &&
      given("B <: B′", subtype(B, other.range, Λ))
    );
  },
);

positive.rule("SUB-P-BASE", { on: "base" }, ({ name, label: l }, other, Λ) => {
  return other.kind === "base" && other.name === name && given("l ⊑ k", Λ.below(l, other.label));
});

positive.rule("SUB-P-APP", { on: "arrow" }, ({ domain: A, range: B, label: l }, other, Λ) => {
  return (
    other.kind === "arrow" &&
    given("l ⊑ k", Λ.below(l, other.label)) &&
    given("A′ <:- A", negative(other.domain, A, Λ)) &&
    given("B <:+ B′", positive(B, other.range, Λ))
  );
});

export const SubNBase = negative.rule("SUB-N-BASE", { on: "base" }, ({ name, label: l }, other, Λ) => {
  return other.kind === "base" && other.name === name && given("k ⊑ l", Λ.below(other.label, l));
});

export const SubNApp = negative.rule(
  "SUB-N-APP",
  { on: "arrow" },
  ({ domain: A, range: B, label: l }, other, Λ) => {
    return (
      other.kind === "arrow" &&
      given("k ⊑ l", Λ.below(other.label, l)) &&
      given("A′ <:+ A", positive(other.domain, A, Λ)) &&
      given("B <:- B′", negative(B, other.range, Λ))
    );
  },
);

/** `[A]`, as text. */
export function stripped(type: Type): string {
  return type.kind === "base" ? type.name : `(${stripped(type.domain)}→${stripped(type.range)})`;
}

export function sameType(A: Type, B: Type, Λ: Lattice): boolean {
  if (Λ.resolve(A.label) !== Λ.resolve(B.label)) return false;
  if (A.kind === "base") return B.kind === "base" && A.name === B.name;
  return B.kind === "arrow" && sameType(A.domain, B.domain, Λ) && sameType(A.range, B.range, Λ);
}
