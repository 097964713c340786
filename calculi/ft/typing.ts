import { defined, judgment, metafunction, type Node, premise, shape } from "../../kernel/index.ts";
import { allDistinct, type ClassTable, fields, mdecl } from "./classes.ts";
import {
  bind,
  bindAll,
  type Context,
  inScope,
  mapContext,
  referenceIn,
  showContext,
  type Typed,
  typeIn,
  unbind,
} from "./context.ts";
import type { Operations } from "./operations.ts";
import { objectName, printersFor, showType } from "./printer.ts";
import {
  type Expr,
  type RefType,
  ref,
  root,
  samePermission,
  sameType,
  type Type,
  Void,
  zip,
} from "./syntax.ts";
import { demote, maxResidual, mergeTypes, splitType, subtype, wellFormed } from "./types.ts";

/** The rules of Fig. 5 but for STassert. They hold as they stand in a language with the further types `X`. */
export function defineTyping<X extends Node>(operations: Operations<Type | X>) {
  type T = Type | X;
  type Table = ClassTable<T, unknown>;
  const { showType, wellFormed, splitType, subtype, mergeTypes, maxResidual } = operations;
  const { fields, mdecl, afterUpdate, afterCall, heldType } = operations;
  const { showExpr } = printersFor(showType);

  /**
   * Δ ⊢ e : T ⊣ Δ′. Only a variable has a choice of types, and `expected` makes that choice. Without it, a
   * variable takes its own type.
   */
  const typing = judgment<(e: Expr<T>, Δ: Context<T>, CT: Table, expected?: T) => Typed<T>>("Δ ⊢ e : T ⊣ Δ", {
    from: "Fig. 5",
    show: (out, e, Δ) =>
      `${showContext(Δ, showType)} ⊢ ${showExpr(e)} : ${showType(out.type)} ⊣ ${showContext(out.Δ, showType)}`,
  });

  function typeOfField(f: string, C: string, CT: Table): T {
    return defined(
      "T f ∈ fields(C)",
      fields(C, CT).find(({ name }) => name === f),
    ).type;
  }

  /** fields(C) = T̄ f̄ and Δ ⊢ x̄ : T̄ ⊣ Δ′ */
  function constructorCall(C: string, args: readonly string[], Δ: Context<T>, CT: Table): Context<T> {
    const declared = defined("C is declared", fields.attempt(C, CT));
    premise("|x̄| = |fields(C)|", args.length === declared.length);
    return zip(args, declared).reduce(
      (Δi, [name, { type }]) => typing({ kind: "var", name }, Δi, CT, type).Δ,
      Δ,
    );
  }

  typing.rule("STvar", { on: "var" }, ({ name: x }, Δ, CT, expected) => {
    const T1 = defined("x : T₁ ∈ Δ", Δ.get(x));
    const T2 = expected ?? T1;
    const T3 = defined("T₁ ⇒ T₂/T₃", splitType.attempt(T1, T2, CT));
    return { type: T2, Δ: bind(Δ, x, T3) };
  });

  typing.rule("STlet", { on: "let" }, ({ name: x, type: T1, bound: e1, body: e2 }, Δ, CT, expected) => {
    premise("T₁ is well formed", wellFormed(T1, CT), T1);
    const first = typing(e1, Δ, CT, T1);
    premise("e₁ : T₁", sameType(first.type, T1), e1);
    return inScope(first.Δ, x, T1, (Δ1) => typing(e2, Δ1, CT, expected));
  });

  typing.rule("STnew", { on: "new" }, ({ state: C, args }, Δ, CT) => ({
    type: ref("full", root, C),
    Δ: constructorCall(C, args, Δ, CT),
  }));

  const STupdate = typing.rule("STupdate", { on: "update" }, ({ target: x1, state: C, args }, Δ, CT) => {
    const Δ1 = constructorCall(C, args, Δ, CT);
    const { access: k, guarantee: D } = referenceIn(Δ1, x1);
    premise("k ∈ {full, shared}", k !== "pure");
    premise("C <: D", CT.isSubclass(C, D));
    return { type: Void, Δ: bind<T>(afterUpdate(Δ1), x1, ref(k, D, C)) };
  });

  typing.rule("STfield", { on: "field" }, ({ target: x, field: f }, Δ, CT) => {
    const T2 = typeOfField(f, referenceIn(Δ, x).state, CT);
    return { type: defined("T₂ ⇓ T₂′", maxResidual(T2, CT)), Δ };
  });

  typing.rule("STswap", { on: "swap" }, ({ target: x1, field: f, arg: x2 }, Δ, CT) => {
    const T2 = typeOfField(f, referenceIn(Δ, x1).state, CT);
    return typing({ kind: "var", name: x2 }, Δ, CT, T2);
  });

  typing.rule("STinvoke", { on: "invoke" }, ({ target: x1, method: m, args: x2 }, Δ, CT) => {
    const T1 = referenceIn(Δ, x1);
    const { result, transitions, receiver } = defined("mdecl(m, C₁) is defined", mdecl(m, T1.state, CT));
    premise("x₁, x̄₂ are distinct", allDistinct([x1, ...x2]));
    premise("|x̄₂| = |T̄ᵢ|", x2.length === transitions.length);
    premise("P₁ C₁ <: Tₜ", subtype(T1, receiver.input, CT));
    const args = zip(x2, transitions);
    for (const [x, { input }] of args)
      premise("T₂ <: Tᵢ", subtype(defined("x₂ : T₂ ∈ Δ", Δ.get(x)), input, CT));
    const outputs = args.map(([x, { output }]) => [x, output] as const);
    return { type: result, Δ: bindAll(afterCall(Δ), [[x1, receiver.output], ...outputs]) };
  });

  typing.rule("SThold", { on: "hold" }, ({ target: x, type: T2, body: e }, Δ, CT, expected) => {
    premise("T₂ is well formed", wellFormed(T2, CT), T2);
    const T3 = defined("T₁ ⇒ T₂/T₃", splitType.attempt(typeIn(Δ, x), T2, CT));
    const inner = typing(e, bind(Δ, x, T3), CT, expected);
    const merged = defined("T₂↓/T₃′ ⇒ T₁′", mergeTypes.attempt(heldType(T2), typeIn(inner.Δ, x), CT));
    return { type: inner.type, Δ: bind(inner.Δ, x, merged) };
  });

  return { typing, constructorCall, typeOfField, STupdate };
}

export const demoteAll = (Δ: Context): Context => mapContext(Δ, demote);

/** What an update and a call leave of the rest of the context. As printed, all of it. */
export const afterUpdate = metafunction("Δ after an update", { from: "Fig. 5" }, (Δ: Context) => Δ);
export const afterCall = metafunction("Δ after a call", { from: "Fig. 5" }, (Δ: Context) => Δ);

/** What SThold merges back. */
export const heldType = metafunction("T₂↓ in SThold", { from: "Fig. 5" }, (T2: Type) => demote(T2));

/** The type that an operand has after a call has run. As printed, whatever the body left. */
export const afterBody = metafunction(
  "T after a method body",
  { from: "§3.5", ours: true },
  (left: RefType, _declared: RefType) => left,
);

export const operations: Operations<Type> = {
  ...{ showType, wellFormed, splitType, subtype, mergeTypes, maxResidual, demote },
  ...{ fields, mdecl, afterUpdate, afterCall, heldType },
};

export const { typing, STupdate } = defineTyping<never>(operations);

typing.rule("STassert", { on: "assert" }, ({ type: T, target: x }, Δ, CT) => {
  shape("T = P D", T, "ref");
  premise("P D is well formed", wellFormed(T, CT), T);
  premise("x has the permission P", samePermission(referenceIn(Δ, x), T));
  return { type: Void, Δ: bind(Δ, x, T) };
});

const from = "§3.5";

typing.rule("STvoid", { on: "void", from }, (_, Δ) => ({ type: Void, Δ }));

typing.rule("STobj", { on: "object", from }, ({ address }, Δ) => {
  const o = objectName(address);
  return { type: defined("o : T ∈ Δ", Δ.get(o)), Δ: unbind(Δ, o) };
});

typing.rule(
  "STmerge",
  { on: "merge", from },
  ({ holder: l1, type: T1, target: l2, body: e }, Δ, CT, expected) => {
    premise("l₁ : T₁ ∈ Δ", sameType(referenceIn(Δ, l1), T1));
    premise("T₁ = T₁↓", sameType(T1, demote(T1)));
    const inner = typing(e, unbind(Δ, l1), CT, expected);
    const T3 = defined("T₁/T₂′ ⇒ T₃", mergeTypes.attempt(T1, referenceIn(inner.Δ, l2), CT));
    return { type: inner.type, Δ: bind(inner.Δ, l2, T3) };
  },
);

export const STreturn = typing.rule(
  "STreturn",
  { on: "return", from, ours: true, printed: false },
  ({ operands, outputs, body: e }, Δ, CT, expected) => {
    const inner = typing(e, Δ, CT, expected);
    const returned = zip(operands, outputs).map(([l, declared]): [string, Type] => {
      const left = defined("l : T ∈ Δ′", inner.Δ.get(l));
      premise("T <: T′", subtype(left, declared, CT));
      return [l, left.kind === "ref" && declared.kind === "ref" ? afterBody(left, declared) : left];
    });
    return { type: inner.type, Δ: bindAll(afterCall(inner.Δ), returned) };
  },
);
