import { defined, given, judgment, metafunction, type Node, premise } from "../../kernel/index.ts";
import { allDistinct, ClassTable, type Hierarchy } from "../ft/classes.ts";
import { bind, bindAll, inScope, referenceIn, typeIn } from "../ft/context.ts";
import {
  type Class,
  type Field,
  formalsOf,
  type Method,
  ref,
  root,
  sameType,
  Void,
  zip,
} from "../ft/syntax.ts";
import { showTerm } from "./internal/printer.ts";
import {
  assert,
  assert_d,
  type InternalProgram,
  internalSyntax,
  letIn,
  ret,
  returning,
  sequence,
  type Term,
} from "./internal/syntax.ts";
import { showExpr, showType, showTyping } from "./printer.ts";
import {
  type Context,
  Dyn,
  type Expr,
  isDyn,
  type Program,
  type Table,
  type Type,
  type Typed,
} from "./syntax.ts";
import {
  afterDynamicCall,
  afterDynamicUpdate,
  demote,
  demoteAll,
  fields,
  maxResidual,
  mdecl,
  mergeTypes,
  splits,
  splitType,
  wellFormed,
} from "./types.ts";
import { madeDynamic, typeOfField } from "./typing.ts";

interface Translated extends Typed {
  readonly term: Term;
}

/** As in source typing, `expected` chooses the type of a variable. */
export const translate = judgment<(e: Expr, Δ: Context, CT: Table, expected?: Type) => Translated>(
  "Δ ⊢ e : T ⇝ e ⊣ Δ",
  {
    from: "Fig. 17",
    show: (out, e, Δ) => showTyping(Δ, showExpr(e), out, showTerm(out.term)),
  },
);

/** A variable, and the node of the source program that is to blame if a check on it fails. */
type Operand = readonly [x: string, source: Node];

export const coerce = judgment<(T1: Type, T2: Type, x: Operand, H: Hierarchy) => Term>("coerce(x, T, T)", {
  from: "§4.4",
  show: (term, T1, T2, [x]) => `coerce(${x}, ${showType(T1)}, ${showType(T2)}) = ${showTerm(term)}`,
});

coerce.rule(
  "coerce-static",
  {},
  (T1, T2, [x], H) => given("T₁ <: T₂", splits(T1, T2, H)) && assert(x, T1, T2),
);
coerce.rule("coerce-Dyn", { on: "Dyn" }, (T1, T2, [x, source]) => !isDyn(T2) && assert_d(x, T1, T2, source));

const copy = (target: string): Term => ({ kind: "split", target, whole: Dyn, part: Dyn, residual: Dyn });

/** Δ ⊢ x̄ : T̄ ⇝ ē ⊣ Δ′, with the means to build `let x̄′ = ē in …`. */
function operands(xs: readonly string[], types: readonly Type[], before: Context, CT: Table, source: Node) {
  let Δ = before;
  const bindings = zip(xs, types).map(([name, T], index): [string, Term] => {
    const out = translate({ kind: "var", name }, Δ, CT, T);
    Δ = out.Δ;
    // An operand is a name and not a node, so its check is located at the operation.
    const located = internalSyntax.rewrite(out.term, (node) =>
      node.kind === "assert_d" ? { ...node, source } : node,
    );
    return [`%${index + 1}`, located];
  });
  const around = (body: Term): Term => bindings.reduceRight((inner, [x, e]) => letIn(x, e, inner), body);
  return { Δ, args: bindings.map(([x]) => x), around };
}

function constructorOperands(e: Expr & { state: string; args: readonly string[] }, Δ: Context, CT: Table) {
  const declared = defined("fields(C) = T̄ f̄", fields.attempt(e.state, CT));
  premise("|x̄| = |fields(C)|", e.args.length === declared.length);
  return operands(
    e.args,
    declared.map(({ type }) => type),
    Δ,
    CT,
    e,
  );
}

translate.rule("TRvar", { on: "var" }, ({ name: x }, Δ, CT, expected) => {
  const T1 = typeIn(Δ, x);
  const T2 = expected ?? T1;
  const T3 = splitType.attempt(T1, T2, CT);
  return (
    T3 && {
      type: T2,
      Δ: bind(Δ, x, T3),
      term: { kind: "split", target: x, whole: T1, part: T2, residual: T3 },
    }
  );
});

translate.rule("TRvar_d", { on: "var" }, (e, Δ, _, T = Dyn) => {
  if (!isDyn(Δ.get(e.name)) || !given("T ≠ Dyn", !isDyn(T))) return false;
  return { type: T, Δ, term: returning(copy(e.name), [assert_d(ret, Dyn, T, e)]) };
});

/** let ret = e in release[T](x); ret */
export const releasing = metafunction(
  "release at the end of a scope",
  { from: "Fig. 17" },
  (e: Term, x: string, T: Type) => returning(e, [{ kind: "release", type: T, target: x }]),
);

translate.rule("TRlet", { on: "let" }, ({ name: x, type: T1, bound: e1, body: e2 }, Δ, CT, expected) => {
  premise("T₁ is well formed", wellFormed(T1, CT), T1);
  const first = translate(e1, Δ, CT, T1);
  premise("e₁ : T₁", sameType(first.type, T1), e1);
  return inScope(first.Δ, x, T1, (Δ1) => {
    const second = translate(e2, Δ1, CT, expected);
    return { ...second, term: letIn(x, first.term, releasing(second.term, x, typeIn(second.Δ, x))) };
  });
});

translate.rule("TRnew", { on: "new" }, (e, Δ, CT) => {
  const { Δ: Δ1, args, around } = constructorOperands(e, Δ, CT);
  return { type: ref("full", root, e.state), Δ: Δ1, term: around({ ...e, args }) };
});

translate.rule("TRfield", { on: "field" }, (e, Δ, CT) => {
  if (isDyn(Δ.get(e.target))) return false;
  const T2 = typeOfField(e.field, referenceIn(Δ, e.target).state, CT);
  return { type: defined("T₂ ⇓ T₂′", maxResidual(T2, CT)), Δ, term: e };
});

// Our copy of Fig. 17 lacks this rule. It follows from GTfield_d and TIfield_d.
translate.rule(
  "TRfield_d",
  { on: "field", ours: true },
  (e, Δ) => isDyn(Δ.get(e.target)) && { type: Dyn, Δ, term: { ...e, kind: "field_d", source: e } },
);

translate.rule("TRswap", { on: "swap" }, (e, Δ, CT) => {
  if (isDyn(Δ.get(e.target))) return false;
  const T2 = typeOfField(e.field, referenceIn(Δ, e.target).state, CT);
  const { Δ: Δ1, around } = operands([e.arg], [T2], Δ, CT, e);
  return { type: T2, Δ: Δ1, term: around({ ...e, arg: "%1" }) };
});

translate.rule("TRswap_d", { on: "swap" }, (e, Δ) => {
  const { target: x1, arg: x2 } = e;
  if (!isDyn(Δ.get(x1))) return false;
  const swap = letIn("%1", copy(x2), { ...e, kind: "swap_d", arg: "%1", source: e });
  return { type: Dyn, Δ: madeDynamic(Δ, [x2]), term: sequence([assert(x2, typeIn(Δ, x2), Dyn)], swap) };
});

translate.rule("TRinvk", { on: "invoke" }, (e, Δ, CT) => {
  const { target: x1, method: m, args: x2 } = e;
  if (isDyn(Δ.get(x1))) return false;
  const Md = defined("mdecl(m, C₁) is defined", mdecl(m, referenceIn(Δ, x1).state, CT));
  premise("x₁, x̄₂ are distinct", allDistinct([x1, ...x2]));
  premise("|x̄₂| = |T̄ᵢ|", x2.length === Md.transitions.length);
  const passed = zip([x1, ...x2], [Md.receiver, ...Md.transitions]);
  const coercions = passed.map(([x, { input }]) => coerce(typeIn(Δ, x), input, [x, e], CT));
  const outputs = passed.map(([x, { output }]) => [x, output] as const);
  return { type: Md.result, Δ: bindAll(demoteAll(Δ), outputs), term: sequence(coercions, e) };
});

translate.rule("TRinvk_d", { on: "invoke" }, (e, Δ, CT) => {
  const { target: x1, args: x2 } = e;
  if (!isDyn(Δ.get(x1))) return false;
  premise("x₁, x̄₂ are distinct", allDistinct([x1, ...x2]));
  const coercions = x2.map((x) => coerce(typeIn(Δ, x), Dyn, [x, e], CT));
  const term = sequence(coercions, { ...e, kind: "invoke_d", source: e });
  return { type: Dyn, Δ: madeDynamic(afterDynamicCall(Δ), x2), term };
});

translate.rule("TRupdate", { on: "update" }, (e, Δ, CT) => {
  const { target: x1, state: C } = e;
  if (isDyn(Δ.get(x1))) return false;
  const { Δ: Δ1, args, around } = constructorOperands(e, Δ, CT);
  const { access: k, guarantee: D } = referenceIn(Δ1, x1);
  premise("k ∈ {full, shared}", k !== "pure");
  premise("C <: D", CT.isSubclass(C, D));
  return { type: Void, Δ: bind(demoteAll(Δ1), x1, ref(k, D, C)), term: around({ ...e, args }) };
});

translate.rule("TRupdate_d", { on: "update" }, (e, Δ, CT) => {
  if (!isDyn(Δ.get(e.target))) return false;
  const { Δ: Δ1, args, around } = constructorOperands(e, Δ, CT);
  return { type: Void, Δ: afterDynamicUpdate(Δ1), term: around({ ...e, kind: "update_d", args, source: e }) };
});

translate.rule("TRassert", { on: "assert" }, ({ type: T2, target: x }, Δ, CT) => {
  const T1 = typeIn(Δ, x);
  if (!given("T ⇒ T′", splits(T1, T2, CT))) return false;
  premise("T′ is well formed", wellFormed(T2, CT), T2);
  return { type: Void, Δ: bind(Δ, x, T2), term: assert(x, T1, T2) };
});

translate.rule("TRassert_d", { on: "assert" }, (e, Δ, CT) => {
  const { type: T2, target: x } = e;
  const T1 = typeIn(Δ, x);
  if (!given("T ⇏ T′", !splits(T1, T2, CT))) return false;
  premise("T′ is well formed", wellFormed(T2, CT), T2);
  return { type: Void, Δ: bind(Δ, x, T2), term: assert_d(x, T1, T2, e) };
});

translate.rule("TRhold", { on: "hold" }, ({ target: x, type: T2, body: e }, Δ, CT, expected) => {
  premise("T₂ is well formed", wellFormed(T2, CT), T2);
  const T1 = typeIn(Δ, x);
  const T3 = defined("T₁ ⇒ T₂/T₃", splitType.attempt(T1, T2, CT));
  const inner = translate(e, bind(Δ, x, T3), CT, expected);
  const left = typeIn(inner.Δ, x);
  const merged = defined("T₂↓/T₃′ ⇒ T₁′", mergeTypes.attempt(demote(T2), left, CT));
  const term: Term = {
    kind: "hold",
    target: x,
    whole: T1,
    part: T2,
    residual: T3,
    left,
    merged,
    body: inner.term,
  };
  return { type: inner.type, Δ: bind(inner.Δ, x, merged), term };
});

const from = "Appendix D";

/** What a method runs, given its translated body. As printed, just that. */
export const methodBody = metafunction(
  "the translated body",
  { from },
  (body: Translated, _M: Method<Type>, _H: Hierarchy): Term => body.term,
);

export const translateMethod = judgment<(M: Method<Type>, CT: Table) => Method<Type, Term>>("M ⇝ M", {
  from,
  show: ({ body }, M) => `${M.name} ⇝ ${showTerm(body)}`,
});

translateMethod.rule("TRmethod", {}, (M, CT) => {
  const Δ = new Map(formalsOf(M).map(([x, { input }]) => [x, input]));
  return { ...M, body: methodBody(translate(M.body, Δ, CT, M.result), M, CT) };
});

export const translateField = judgment<(F: Field<Type>) => Field<Type>>("F ⇝ F", { from });

translateField.rule("TRfield-declaration", {}, (F) => F);

export const translateClass = judgment<(CL: Class<Type>, CT: Table) => Class<Type, Term>>("CL ⇝ CL", {
  from,
});

translateClass.rule("TRclass", {}, (CL, CT) => ({
  ...CL,
  fields: CL.fields.map((F) => translateField(F)),
  methods: CL.methods.map((M) => translateMethod(M, CT)),
}));

export interface Checked {
  readonly type: Type;
  readonly translation: InternalProgram;
}

export const translateProgram = judgment<(PG: Program) => Checked>("PG ⇝ PG", { from });

translateProgram.rule("TRprogram", {}, ({ classes, main }) => {
  const CT = new ClassTable(classes);
  const translated = classes.map((CL) => translateClass(CL, CT));
  const { type, term } = translate(main, new Map(), CT);
  return { type, translation: { kind: "program", classes: translated, main: term } };
});
