import { defined, judgment, premise } from "../../../kernel/index.ts";
import { allDistinct } from "../../ft/classes.ts";
import { bind, bindAll, inScope, referenceIn, typeIn, unbind } from "../../ft/context.ts";
import { objectName } from "../../ft/printer.ts";
import { defineProgramTyping } from "../../ft/programs.ts";
import { ref, root, sameType, type Value, Void, zip } from "../../ft/syntax.ts";
import { showTyping } from "../printer.ts";
import { type Context, Dyn, isDyn, type Table, type Type, type Typed } from "../syntax.ts";
import {
  afterDynamicCall,
  afterDynamicUpdate,
  demote,
  demoteAll,
  fields,
  maxResidual,
  mdecl,
  mergeTypes,
  operations,
  splits,
  splitType,
  wellFormed,
} from "../types.ts";
import { typeOfField } from "../typing.ts";
import { showTerm } from "./printer.ts";
import type { Split, Term } from "./syntax.ts";

/** GFTIL's contexts are linear, and every operand must have exactly the type that its place asks for. */
export const internalTyping = judgment<(e: Term, Δ: Context, CT: Table) => Typed>("Δ ⊢ e : T ⊣ Δ, in GFTIL", {
  from: "Appendix C",
  show: (out, e, Δ) => showTyping(Δ, showTerm(e), out),
});

/** The name under which a context gives a value its type. */
export const nameOf = (v: Value): string => (v.kind === "object" ? objectName(v.address) : "void");

const is = (found: Type | undefined, T: Type): boolean => found !== undefined && sameType(found, T);

/** Δ without s̄ : T̄ */
function consume(Δ: Context, ss: readonly string[], types: readonly Type[]): Context {
  premise(
    "s̄ : T̄ ∈ Δ",
    ss.length === types.length && allDistinct(ss) && zip(ss, types).every(([s, T]) => is(Δ.get(s), T)),
  );
  return ss.reduce(unbind, Δ);
}

function consumeFields(Δ: Context, ss: readonly string[], C: string, CT: Table): Context {
  const declared = defined("fields(C) = T̄ f̄", fields.attempt(C, CT));
  return consume(
    Δ,
    ss,
    declared.map(({ type }) => type),
  );
}

/** From Δ, s : T₁ to Δ, s : T₃ */
function splitOff({ target: s, whole: T1, part: T2, residual: T3 }: Split, Δ: Context, CT: Table): Context {
  premise("s : T₁ ∈ Δ", is(Δ.get(s), T1));
  premise("T₂ is well formed", wellFormed(T2, CT));
  premise("T₁ ⇒ T₂/T₃", is(splitType.attempt(T1, T2, CT), T3));
  return bind(Δ, s, T3);
}

// `void` may have two types once this rule is on. The context chooses, as it does for an object reference.
export const TIvoid_d = internalTyping.rule(
  "TIvoid_d",
  { on: "void", ours: true, printed: false },
  (v, Δ) => isDyn(Δ.get(nameOf(v))) && { type: Dyn, Δ: unbind(Δ, nameOf(v)) },
);

internalTyping.rule("TIvoid", { on: "void" }, (_, Δ) => ({ type: Void, Δ }));

internalTyping.rule("TIvar-b", { on: ["bare", "object"] }, (e, Δ) => {
  const b = e.kind === "bare" ? e.name : nameOf(e);
  return { type: typeIn(Δ, b), Δ: unbind(Δ, b) };
});

internalTyping.rule("TIvar", { on: "split" }, (e, Δ, CT) => ({ type: e.part, Δ: splitOff(e, Δ, CT) }));

internalTyping.rule("TIlet", { on: "let" }, ({ name: x, bound: e1, body: e2 }, Δ, CT) => {
  const first = internalTyping(e1, Δ, CT);
  return inScope(first.Δ, x, first.type, (Δ1) => {
    const second = internalTyping(e2, Δ1, CT);
    premise("x : Void ∈ Δ₂ or x ∉ Δ₂", (second.Δ.get(x) ?? Void).kind === "Void");
    return second;
  });
});

// TIlet for a binder that is not used, which is how the paper reads e₁; e₂.
internalTyping.rule("TIseq", { on: "sequence", ours: true }, ({ bound: e1, body: e2 }, Δ, CT) => {
  const first = internalTyping(e1, Δ, CT);
  premise("e₁ : Void", first.type.kind === "Void");
  return internalTyping(e2, first.Δ, CT);
});

internalTyping.rule("TIrel", { on: "release" }, ({ type: T, target: s }, Δ) => {
  premise("s : T ∈ Δ", is(Δ.get(s), T));
  return { type: Void, Δ: unbind(Δ, s) };
});

internalTyping.rule("TInew", { on: "new" }, ({ state: C, args }, Δ, CT) => ({
  type: ref("full", root, C),
  Δ: consumeFields(Δ, args, C, CT),
}));

internalTyping.rule("TIfield", { on: "field" }, ({ target: s, field: f }, Δ, CT) => {
  const T = typeOfField(f, referenceIn(Δ, s).state, CT);
  return { type: defined("T ⇓ T′", maxResidual(T, CT)), Δ };
});

internalTyping.rule("TIfield_d", { on: "field_d" }, ({ target: s }, Δ) => {
  premise("s : Dyn ∈ Δ", isDyn(Δ.get(s)));
  return { type: Dyn, Δ };
});

internalTyping.rule("TIswap", { on: "swap" }, ({ target: s1, field: f, arg: s2 }, Δ, CT) => {
  const T2 = typeOfField(f, referenceIn(unbind(Δ, s2), s1).state, CT);
  return { type: T2, Δ: consume(Δ, [s2], [T2]) };
});

internalTyping.rule("TIswap_d", { on: "swap_d" }, ({ target: s1, arg: s2 }, Δ) => ({
  type: Dyn,
  Δ: bind(consume(Δ, [s1, s2], [Dyn, Dyn]), s1, Dyn),
}));

internalTyping.rule("TIinvoke", { on: "invoke" }, ({ target: s1, method: m, args: s2 }, Δ, CT) => {
  const Md = defined("mdecl(m, C₁) is defined", mdecl(m, referenceIn(Δ, s1).state, CT));
  const [operands, transitions] = [
    [s1, ...s2],
    [Md.receiver, ...Md.transitions],
  ];
  const rest = consume(
    Δ,
    operands,
    transitions.map(({ input }) => input),
  );
  const outputs = transitions.map(({ output }) => output);
  return { type: Md.result, Δ: bindAll(demoteAll(rest), zip(operands, outputs)) };
});

internalTyping.rule("TIinvoke_d", { on: "invoke_d" }, ({ target: s1, args: s2 }, Δ) => {
  const operands = [s1, ...s2];
  consume(
    Δ,
    operands,
    operands.map(() => Dyn),
  );
  return { type: Dyn, Δ: afterDynamicCall(Δ) };
});

internalTyping.rule("TIupdate", { on: "update" }, ({ target: s1, state: C, args: s2 }, Δ, CT) => {
  const rest = consumeFields(Δ, s2, C, CT);
  const { access: k, guarantee: D } = referenceIn(rest, s1);
  premise("k₁ ∈ {full, shared}", k !== "pure");
  premise("C₁′ <: D₁", CT.isSubclass(C, D));
  return { type: Void, Δ: bind(demoteAll(rest), s1, ref(k, D, C)) };
});

internalTyping.rule("TIupdate_d", { on: "update_d" }, ({ target: s1, state: C, args: s2 }, Δ, CT) => {
  const rest = consumeFields(Δ, s2, C, CT);
  premise("s₁ : Dyn ∈ Δ", isDyn(rest.get(s1)));
  return { type: Void, Δ: afterDynamicUpdate(rest) };
});

function asserted(s: string, T1: Type, T2: Type, Δ: Context, CT: Table): Typed {
  premise("s : T ∈ Δ", is(Δ.get(s), T1));
  premise("T′ is well formed", wellFormed(T2, CT));
  return { type: Void, Δ: bind(Δ, s, T2) };
}

internalTyping.rule("TIassert", { on: "assert" }, ({ target: s, from: T1, to: T2 }, Δ, CT) => {
  premise("T ⇒ T′", splits(T1, T2, CT));
  return asserted(s, T1, T2, Δ, CT);
});

internalTyping.rule("TIassert_d", { on: "assert_d" }, ({ target: s, from: T1, to: T2 }, Δ, CT) => {
  premise("T ⇏ T′", !splits(T1, T2, CT));
  return asserted(s, T1, T2, Δ, CT);
});

internalTyping.rule("TIhold", { on: "hold" }, (e, Δ, CT) => {
  const inner = internalTyping(e.body, splitOff(e, Δ, CT), CT);
  premise("e leaves s : T₃′", is(inner.Δ.get(e.target), e.left));
  premise("T₂↓/T₃′ ⇒ T₁′", is(mergeTypes.attempt(demote(e.part), e.left, CT), e.merged));
  return { type: inner.type, Δ: bind(inner.Δ, e.target, e.merged) };
});

internalTyping.rule("TImerge", { on: "merge", from: "Fig. 13" }, (e, Δ, CT) => {
  const { holder: l1, held: T1, target: l2, left: T2, merged: T3 } = e;
  premise("l₁ : T₁ ∈ Δ", is(Δ.get(l1), T1));
  premise("T₁ = T₁↓", sameType(T1, demote(T1)));
  premise("T₁/T₂′ ⇒ T₃", is(mergeTypes.attempt(T1, T2, CT), T3));
  const inner = internalTyping(e.body, unbind(Δ, l1), CT);
  premise("e leaves l₂ : T₂′", is(inner.Δ.get(l2), T2));
  return { type: inner.type, Δ: bind(inner.Δ, l2, T3) };
});

/** As for the source language, except that a method must leave exactly the outputs that it declares. */
export const internalPrograms = defineProgramTyping<Type, Term>({
  ...operations,
  subtype: sameType,
  typing: (e, Δ, CT) => internalTyping(e, Δ, CT),
  from: "Appendix C",
  suffix: "-internal",
});
