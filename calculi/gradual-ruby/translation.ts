import { defined, given, judgment, metafunction, premise, shape } from "../../kernel/index.ts";
import { showTerm, showType } from "./printer.ts";
import { fits, merge } from "./relations.ts";
import {
  call,
  classType,
  type Def,
  dyn,
  isTerm,
  isUnannotated,
  Nil,
  type Origin,
  type Signature,
  seq,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";
import { bind, type Context, type MethodTable, sameVariables, type Variables } from "./tables.ts";
import { cast, coerce, isGround } from "./values.ts";

/** `(MT′, Γ′, τ, e′)` */
export interface Translated extends Context {
  readonly type: Type;
  readonly term: Term;
}

const result = ({ MT, Γ }: Context, type: Type, term: Term): Translated => ({ MT, Γ, type, term });

/** `<<τ ⇐ τ′>>e′`, remembering the source expression. */
function convert({ MT, type, term }: Translated, to: Type, site: Term, role: Origin["role"]): Term {
  return coerce(to, type, term, { site, role, table: MT });
}

/** `(MT, Γ, e) ⇒ (MT′, Γ′, τ, e′)` */
export const translate = judgment<(e: Term, context: Context) => Translated>("typing", {
  from: "Fig. 10",
  show({ type, term }, e, { Γ }) {
    const variables = [...Γ].map(([name, τ]) => `${name}:${showType(τ)}`).join(", ");
    return `${variables || "∅"} ⊢ ${showTerm(e)} ⇒ ${showTerm(term)} : ${showType(type)}`;
  },
});

translate.rule("G_OBJECT", { on: "object" }, (e, context) => result(context, classType(e.className), e));

translate.rule("G_NIL", { on: "nil" }, (e, context) => result(context, Nil, e));

translate.rule("G_SELF", { on: "self" }, (e, context) =>
  result(context, defined("Γ(self) = τ", context.Γ.get("self")), e),
);

translate.rule("G_VARIABLE", { on: "var" }, (e, context) =>
  result(context, defined("Γ(x) = τ", context.Γ.get(e.name)), e),
);

translate.rule("G_NEW", { on: "new" }, (e, context) => result(context, classType(e.className), e));

translate.rule("G_SEQUENCE", { on: "seq" }, ({ first, second }, context) => {
  const e1 = translate(first, context);
  const e2 = translate(second, e1);
  return result(e2, e2.type, seq(e1.term, e2.term));
});

export const GIf = translate.rule("G_IF", { on: "if" }, ({ test, yes, no }, context) => {
  const e0 = translate(test, context);
  const [e1, e2] = [translate(yes, e0), translate(no, e0)];
  premise("MT₁ = MT₂", e1.MT.equals(e2.MT));
  premise("Γ₁ = Γ₂", sameVariables(e1.Γ, e2.Γ));
  return result(e1, Nil, { kind: "if", test: e0.term, yes: e1.term, no: e2.term });
});

export const GAssign1 = translate.rule("G_ASSIGN1", { on: "assign" }, (assign, context) => {
  if (assign.type.kind !== "dyn") return false;
  const e = translate(assign.value, context);
  const τ = e.Γ.get(assign.name);
  if (τ === undefined) return false;
  premise("τ′ ≲ τ", fits(e.type, τ, e.MT));
  return result(e, τ, { ...assign, type: τ, value: convert(e, τ, assign, "assignment") });
});

export const GAssign2 = translate.rule("G_ASSIGN2", { on: "assign" }, (assign, context) => {
  const { name: x, type: τ } = assign;
  const e = translate(assign.value, context);
  if (!given("x ∉ dom(Γ′) ∨ τ ≠ ?", !e.Γ.has(x) || τ.kind !== "dyn")) return false;
  premise("τ′ ≲ τ", fits(e.type, τ, e.MT));
  return result({ MT: e.MT, Γ: bind(e.Γ, x, τ) }, τ, {
    ...assign,
    value: convert(e, τ, assign, "assignment"),
  });
});

/** What a method's body sees besides `self` and its parameter. */
export const visibleInBody = metafunction("Γ of a body", { from: "Fig. 10" }, (Γ: Variables): Variables => Γ);

/** The premises that the three rules for `def` share: the body at `τ₁→τ₂`. */
function translateBody(def: Def, { domain, range }: Signature, MT: MethodTable, Γ: Variables): Translated {
  const inside = bind(visibleInBody(Γ), "self", classType(def.className)).set(def.param, domain);
  const e = translate(def.body, { MT, Γ: inside });
  premise("τ′ ≲ τ₂", fits(e.type, range, e.MT), def.body);
  return e;
}

translate.rule("G_DEF_MTH1", { on: "def" }, (def, context) => {
  const signature = context.MT.lookup(def.className, def.method)?.signature;
  if (signature === undefined || !isUnannotated(def.signature)) return false;
  const e = translateBody(def, signature, context.MT, context.Γ);
  return result(context, Nil, { ...def, signature, body: convert(e, signature.range, def.body, "result") });
});

export const GDefMth2 = translate.rule("G_DEF_MTH2", { on: "def" }, (def, { MT, Γ }) => {
  const { className: A, method: m, signature } = def;
  if (!given("A.m ∉ dom(TT)", MT.lookup(A, m) === undefined)) return false;
  premise("∀C ∈ Dec(A). C.m ∉ dom(MT)", !MT.definedBelow(A, m));
  const extended = MT.with(def);
  const e = translateBody(def, signature, extended, Γ);
  return result({ MT: extended, Γ }, Nil, { ...def, body: convert(e, signature.range, def.body, "result") });
});

/** A redefinition, with the type that the table keeps. */
export interface Override {
  readonly def: Def;
  readonly kept: Signature;
  readonly table: MethodTable;
}

/** `e′[x ↦ <τ₁ ⇐ τ₁′>x]` */
export const adaptParameter = metafunction(
  "parameter of a redefinition",
  { from: "Fig. 10" },
  (body: Term, { def, kept, table }: Override): Term => {
    const origin: Origin = { site: def, role: "parameter", table };
    const wrap = (e: Term): Term => {
      if (e.kind === "var" && e.name === def.param) return cast(def.signature.domain, kept.domain, e, origin);
      if (e.kind === "def" && e.param === def.param) return e;
      return syntax.mapChildren(e, (child) => (isTerm(child) ? wrap(child) : child));
    };
    return wrap(body);
  },
);

/** `<<τ₂′ ⇐ τ′>>e″` */
export const adaptResult = metafunction(
  "result of a redefinition",
  { from: "Fig. 10" },
  (body: Term, τ: Type, { def, kept, table }: Override): Term =>
    coerce(kept.range, τ, body, { site: def.body, role: "result", table }),
);

export const GDefMth3 = translate.rule("G_DEF_MTH3", { on: "def" }, (def, { MT, Γ }) => {
  const { className: A, method: m, signature } = def;
  const kept = MT.lookup(A, m)?.signature;
  if (kept === undefined || isUnannotated(signature)) return false;
  premise("∀C ∈ Dec(A). C.m ∉ dom(MT)", !MT.definedBelow(A, m));
  premise("τ₁→τ₂ ≲ τ₁′→τ₂′", fits(signature, kept, MT));
  const table = MT.with({ ...def, signature: kept });
  const e = translateBody(def, signature, table, Γ);
  const override = { def, kept, table };
  const body = adaptResult(adaptParameter(e.term, override), e.type, override);
  return result({ MT: table, Γ }, Nil, { ...def, signature: kept, body });
});

translate.rule("G_IVK1", { on: "call" }, (site, context) => {
  const e0 = translate(site.receiver, context);
  if (e0.type.kind === "dyn") return false;
  shape("e₀ : A", e0.type, "class");
  const e1 = translate(site.arg, e0);
  const { domain, range } = defined("TT(A.m) = τ₁→τ₂", e1.MT.lookup(e0.type.name, site.method)).signature;
  premise("τ ≲ τ₁", fits(e1.type, domain, e1.MT), site.arg);
  const arg = convert(e1, merge(e1.type, domain, e1.MT), site.arg, "argument");
  return result(e1, range, call(e0.term, site.method, arg, site));
});

translate.rule("G_IVK2", { on: "call" }, (site, context) => {
  const e0 = translate(site.receiver, context);
  if (e0.type.kind !== "dyn") return false;
  const e1 = translate(site.arg, e0);
  const receiver = convert(
    e0,
    { kind: "responds", method: site.method, domain: e1.type },
    site.receiver,
    "receiver",
  );
  return result(e1, dyn, call(receiver, site.method, e1.term, site));
});

export const castOfGround = "v = <τd ⇐ τ>ξ";

export const GCast = translate.rule("G_CAST", { on: "cast", from: "Fig. 11" }, (v, context) => {
  premise(castOfGround, isGround(v.term));
  return result(context, v.to, { ...v, origin: { site: v, role: "value", table: context.MT } });
});
