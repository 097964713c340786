import type { ClassTable } from "../../calculi/ft/classes.ts";
import { compatible, splitPermission, subpermission } from "../../calculi/ft/permissions.ts";
import { type Permission, type RefType, samePermission } from "../../calculi/ft/syntax.ts";
import { subtype } from "../../calculi/ft/types.ts";
import { typing } from "../../calculi/ft/typing.ts";
import type { Statement } from "../schemas/index.ts";
import type { Triple } from "./questions.ts";

export type Answer = boolean | Permission | undefined;

/** One use of the rules, on two permissions or two types. */
export type Operation<Operand, Result> = (left: Operand, right: Operand, CT: ClassTable) => Result;

/**
 * A lemma learns about its operands only by asking. So one text serves for testing, where the rules run
 * on a real hierarchy, and for proof, where they run on symbols.
 */
export type Ask = <Operand extends Permission, Result extends Answer>(
  operation: Operation<Operand, Result>,
  left: Operand,
  right: Operand,
) => Result;

export interface Lemma extends Statement {
  /** How the lemma fails, or else whether its hypotheses held. */
  test(ask: Ask, types: Triple): string | boolean;
}

const split: Operation<Permission, Permission | undefined> = (P1, P2, CT) =>
  splitPermission.attempt(P1, P2, CT);

const guaranteesRelated: Operation<Permission, boolean> = ({ guarantee: D }, { guarantee: E }, CT) =>
  CT.isSubclass(D, E) || CT.isSubclass(E, D);

/** x : T₀ ⊢ x : T ⊣ Δ, for some Δ */
const variableHas: Operation<RefType, boolean> = (T0, T, CT) =>
  typing.attempt({ kind: "var", name: "x" }, new Map([["x", T0]]), CT, T) !== undefined;

const permissionOf = ({ access, guarantee }: Permission): Permission => ({ access, guarantee });

export const lemmas: readonly Lemma[] = [
  {
    id: "subpermission-order",
    from: "§3.2",
    claim: "Subpermission is a partial order, and relates only permissions whose guarantees are related.",
    nonVacuousWhen: "P₁ <: P₂ <: P₃",
    test(ask, [T1, T2, T3]) {
      const [P1, P2, P3] = [permissionOf(T1), permissionOf(T2), permissionOf(T3)];
      if (!ask(subpermission, P1, P1)) return "P₁ <: P₁ fails";
      if (!ask(subpermission, P1, P2)) return false;
      if (!ask(guaranteesRelated, P1, P2)) return "P₁ <: P₂, but their guarantees are unrelated";
      if (ask(subpermission, P2, P1) && !ask(samePermission, P1, P2))
        return "P₁ <: P₂ <: P₁, but they differ";
      if (!ask(subpermission, P2, P3)) return false;
      return ask(subpermission, P1, P3) || "P₁ <: P₂ <: P₃, but P₁ <: P₃ fails";
    },
  },
  {
    id: "splitting-keeps-compatibility",
    claim:
      "The two parts of a split are compatible with each other, and with whatever the whole was compatible with.",
    nonVacuousWhen: "P₂ splits off P₁, and P₁ ↔ P₃",
    test(ask, [T1, T2, T3]) {
      const [whole, part, other] = [permissionOf(T1), permissionOf(T2), permissionOf(T3)];
      const residual = ask(split, whole, part);
      if (residual === undefined) return false;
      if (!ask(compatible, part, residual))
        return "P₂ splits off P₁, but is not compatible with the residual";
      if (!ask(compatible, whole, other)) return false;
      if (!ask(compatible, part, other)) return "P₂ splits off P₁ and P₁ ↔ P₃, but P₂ ↔ P₃ fails";
      return (
        ask(compatible, residual, other) ||
        "P₂ splits off P₁ and P₁ ↔ P₃, but the residual is not compatible with P₃"
      );
    },
  },
  {
    id: "variable-subsumption",
    from: "Lemma 3.1",
    claim: "A variable that has some type has every supertype of it.",
    nonVacuousWhen: "a variable of type T₁ has the type T₂, and T₂ <: T₃",
    test(ask, [T1, T2, T3]) {
      if (!ask(variableHas, T1, T2) || !ask(subtype, T2, T3)) return false;
      return ask(variableHas, T1, T3) || "a variable of type T₁ has the type T₂ <: T₃, but not the type T₃";
    },
  },
];
