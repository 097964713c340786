import { defined, judgment, premise, reject } from "../../kernel/index.ts";
import { showTerm, showType } from "./printer.ts";
import type { Bindings, State } from "./reduction.ts";
import { fits } from "./relations.ts";
import { classType, type Def, dyn, Nil, sameSignature, sameType, type Term, type Type } from "./syntax.ts";
import {
  bind,
  type Context,
  insideMethod,
  type MethodTable,
  sameVariables,
  type Variables,
} from "./tables.ts";

export interface Typed extends Context {
  readonly type: Type;
}

const typed = ({ MT, Γ }: Context, type: Type): Typed => ({ MT, Γ, type });

/**
 * Types terms with casts. Types must match exactly, and no premise compares two classes: a later `def`
 * can change how they relate, and a typing has to outlast it.
 */
export const typeOf = judgment<(e: Term, context: Context) => Typed>("cast typing", {
  ours: true,
  show: ({ type }, e) => `${showTerm(e)} : ${showType(type)}`,
});

typeOf.rule("T_NIL", { on: "nil" }, (_, context) => typed(context, Nil));

typeOf.rule("T_OBJECT", { on: ["object", "new"] }, (e, context) => typed(context, classType(e.className)));

typeOf.rule("T_VARIABLE", { on: ["var", "self"] }, (e, context) =>
  typed(context, defined("Γ(x) = τ", context.Γ.get(e.kind === "var" ? e.name : "self"))),
);

typeOf.rule("T_SEQUENCE", { on: "seq" }, ({ first, second }, context) =>
  typeOf(second, typeOf(first, context)),
);

typeOf.rule("T_IF", { on: "if" }, ({ test, yes, no }, context) => {
  const e0 = typeOf(test, context);
  const [e1, e2] = [typeOf(yes, e0), typeOf(no, e0)];
  premise("MT₁ = MT₂", e1.MT.equals(e2.MT));
  premise("Γ₁ = Γ₂", sameVariables(e1.Γ, e2.Γ));
  return typed(e1, Nil);
});

typeOf.rule("T_ASSIGN", { on: "assign" }, ({ name, type, value }, context) => {
  const e = typeOf(value, context);
  premise("e : τ", sameType(e.type, type));
  return { MT: e.MT, Γ: bind(e.Γ, name, type), type };
});

function hasItsType({ className, param, body, signature }: Def, MT: MethodTable): boolean {
  const Γ = new Map([["self", classType(className)]]).set(param, signature.domain);
  return sameType(typeOf(body, { MT, Γ }).type, signature.range);
}

typeOf.rule("T_DEF", { on: "def" }, (def, context) => {
  const old = context.MT.lookup(def.className, def.method);
  if (old === undefined) {
    premise("a new method is defined outside any body", !insideMethod(context));
    premise("∀C ∈ Dec(A). C.m ∉ dom(MT)", !context.MT.definedBelow(def.className, def.method));
  } else premise("TT(A.m) = τ₁→τ₂", sameSignature(old.signature, def.signature));
  const MT = old === undefined ? context.MT.with(def) : context.MT;
  premise("e : τ₂", hasItsType(def, MT));
  return { MT, Γ: context.Γ, type: Nil };
});

typeOf.rule("T_IVK", { on: "call" }, ({ receiver, method, arg }, context) => {
  const e0 = typeOf(receiver, context);
  const e1 = typeOf(arg, e0);
  if (e0.type.kind === "responds") {
    premise("e₀ : [m:τ→?] and e₁ : τ", e0.type.method === method && sameType(e1.type, e0.type.domain));
    return typed(e1, dyn);
  }
  if (e0.type.kind !== "class") return reject("e₀ : A");
  const { domain, range } = defined("TT(A.m) = τ₁→τ₂", e1.MT.lookup(e0.type.name, method)).signature;
  premise("e₁ : τ₁", sameType(e1.type, domain));
  return typed(e1, range);
});

/** One cast on a ground value is never checked, so it must not be able to hide a nil or a missing method. */
function isCastable(from: Type, to: Type, TT: MethodTable): boolean {
  if (from.kind === "dyn") return true;
  if (from.kind === "responds") return false;
  if (to.kind === "responds") return fits(from, to, TT);
  return to.kind === "dyn" || to.kind === from.kind;
}

typeOf.rule("T_CAST", { on: "cast" }, ({ to, from, term }, context) => {
  const e = typeOf(term, context);
  premise("e : τ", sameType(e.type, from));
  premise("τ can be cast to τd", isCastable(from, to, e.MT));
  return typed(e, to);
});

function typesOf(E: Bindings, MT: MethodTable): Variables {
  return new Map([...E].map(([name, v]) => [name, typeOf(v, { MT, Γ: new Map() }).type]));
}

typeOf.rule("T_FRAME", { on: "frame" }, ({ E, body }, context) =>
  typed(context, typeOf(body, { MT: context.MT, Γ: typesOf(E, context.MT) }).type),
);

/** The tables that a state has: `MT` from `DT`, and `Γ` from `E`. */
export function contextOf({ DT, E }: State): Context {
  return { MT: DT, Γ: typesOf(E, DT) };
}

/** Types a configuration. Each body in `DT` must have its type too, unless `DT` is known to be good. */
export function typeOfState(term: Term, state: State, known?: State["DT"]): Type {
  const { DT } = state;
  if (DT !== known && !DT.entries.every((def) => hasItsType(def, DT))) reject("each body in DT has its type");
  return typeOf(term, contextOf(state)).type;
}
