import {
  defined,
  Env,
  given,
  judgment,
  type OfKind,
  premise,
  reject,
  relation,
  shape,
} from "../../kernel/index.ts";
import { join } from "./bounds.ts";
import { withLocals } from "./locals.ts";
import { showTerm, showType } from "./printer.ts";
import { compatible, subtype, unFree } from "./subtyping.ts";
import {
  any,
  arrow,
  bool,
  conditional,
  data,
  equal,
  field,
  fieldOf,
  hasRepeat,
  index,
  letIn,
  operation,
  type Program,
  primitive,
  record,
  type Signature,
  type Term,
  type Type,
  text,
  truth,
  use,
} from "./syntax.ts";
import { branch, type Code, call, constant, named, Q, read, write } from "./target.ts";

/** `e : t ⇝ s`, where t is the least type of e. */
export interface Translated {
  readonly type: Type;
  readonly code: Code;
}

export const translate = judgment<(e: Term, Γ: Env<Type>, S: Signature) => Translated>("typing", {
  from: "Fig. 2",
  show: ({ type }, e, Γ) => `${Γ.show(showType)} ⊢ ${showTerm(e)} : ${showType(type)}`,
});

/** A term of type u also has type t. The translation stays the same. */
export const subsumes = relation<(u: Type, t: Type, S: Signature) => boolean>("subsumption", {
  from: "Fig. 2",
  show: (u, t) => `a term of type ${showType(u)} has type ${showType(t)}`,
});

subsumes.rule("T-SUB", {}, (u, t, S) => given("u <: t", subtype(u, t, S)));

/** The premise `Γ ⊢ e : t ⇝ s`, for a t that is already known. */
function check(label: string, e: Term, t: Type, Γ: Env<Type>, S: Signature): Code {
  const { type, code } = translate(e, Γ, S);
  premise(label, subsumes(type, t, S), e);
  return code;
}

/** Fig. 1 asks that the fields of a record type be distinct. */
export function wellFormed(t: Type): Type {
  if (t.kind === "arrow") {
    wellFormed(t.domain);
    wellFormed(t.range);
  } else if (t.kind === "record") {
    if (hasRepeat(t.fields)) reject("the fields of a record type are distinct", t);
    for (const { type } of t.fields) wellFormed(type);
  }
  return t;
}

export function wellFormedSignature(S: Signature): Signature {
  if (hasRepeat(S)) reject("each constructor is declared once");
  for (const { params } of S) params.forEach(wellFormed);
  return S;
}

translate.rule("T-LIT", { on: ["bool", "string", "number"], ours: true }, ({ kind, value }) => ({
  type: primitive(kind),
  code: constant(value),
}));

translate.rule("T-X", { on: "var" }, ({ name }, Γ) => ({
  type: defined("x ∈ dom(Γ)", Γ.lookup(name)),
  code: named(name),
}));

translate.rule("T-REC", { on: "literal" }, ({ entries, allocation }, Γ, S) => {
  if (hasRepeat(entries)) reject("the fields of a record are distinct");
  const parts = entries.map(({ name, value }) => ({ name, ...translate(value, Γ, S) }));
  const u = allocation
    ? wellFormed(allocation)
    : record(parts.map(({ name, type }) => field(name, "w", type)));
  shape("u is a record type", u, "record");
  premise(
    "{f̄ :ᵃ t̄} = t ⊎ u",
    u.fields.every((f) => parts.some(({ name }) => name === f.name)),
  );
  for (const { name, type } of parts) {
    const declared = fieldOf(u, name);
    if (declared) premise("ē : t̄", subsumes(type, declared.type, S));
    else premise("unFree(t)", unFree(type, S));
  }
  return {
    type: u,
    code: {
      kind: "new",
      names: parts.map(({ name }) => name),
      values: parts.map(({ code }) => code),
      rtti: u,
    },
  };
});

translate.rule("T-D", { on: "construct" }, ({ name, args }, Γ, S) => {
  const { params, result } = defined(
    "S(D) = t̄ → T",
    S.find((D) => D.name === name),
  );
  if (args.length !== params.length) reject("D has one argument for each parameter");
  const values = args.map((e, i) => check("ē : t̄", e, params[i] ?? any, Γ, S));
  const [T, names] = [data(result), args.map((_, i) => String(i))];
  return {
    type: T,
    code: { kind: "new", names: ["c", ...names], values: [constant(name), ...values], rtti: T },
  };
});

translate.rule("T-LAM", { on: "lam" }, ({ param, annotation = any, body }, Γ, S) => {
  const { type, code } = translate(body, Γ.extend(param, wellFormed(annotation)), S);
  const rtti = arrow(annotation, type);
  return { type: rtti, code: { kind: "fun", param, body: withLocals(code, param), rtti } };
});

translate.rule("T-WR", { on: "set" }, (e, Γ, S) => {
  const [object, value] = [translate(e.object, Γ, S), translate(e.value, Γ, S)];
  const f = fieldOf(object.type, e.field);
  if (!f || !given("f is mutable", f.access === "w") || !given("e′ : t", subsumes(value.type, f.type, S)))
    return false;
  return { type: f.type, code: write("T", object.code, constant(f.name), value.code, e) };
});

translate.rule("T-RD", { on: "get" }, (e, Γ, S) => {
  const { type, code } = translate(e.object, Γ, S);
  const f = fieldOf(type, e.field);
  return f && { type: f.type, code: read("T", code, constant(f.name), e) };
});

translate.rule("T-APP", { on: "app" }, (e, Γ, S) => {
  const [fun, arg] = [translate(e.fun, Γ, S), translate(e.arg, Γ, S)];
  if (fun.type.kind !== "arrow" || !given("e′ : t₁", subsumes(arg.type, fun.type.domain, S))) return false;
  return { type: fun.type.range, code: call("T", fun.code, arg.code, e) };
});

translate.rule("T-LET", { on: "let" }, ({ name, annotation, bound, body }, Γ, S) => {
  const first = annotation
    ? { type: annotation, code: check("e : u", bound, wellFormed(annotation), Γ, S) }
    : translate(bound, Γ, S);
  const { type, code } = translate(body, Γ.extend(name, first.type), S);
  return { type, code: { kind: "bind", name, type: first.type, bound: first.code, body: code } };
});

translate.rule("TA-IF", { on: "if" }, (e, Γ, S) => {
  const test = translate(e.test, Γ, S);
  const isBool = test.type.kind === "primitive" && test.type.name === "bool";
  premise("u ∈ {any, bool}", isBool || subsumes(test.type, any, S), e.test);
  const [yes, no] = [translate(e.yes, Γ, S), translate(e.no, Γ, S)];
  const type = defined("e₁ : t and e₂ : t", join(yes.type, no.type, S));
  return { type, code: branch(isBool ? "T" : "A", test.code, yes.code, no.code, e) };
});

/** What T-Q and A-C share. T-SUB can take t′ to any, which is compatible with every type. */
function runTimeOperation(e: OfKind<Term, "query" | "coerce">, Γ: Env<Type>, S: Signature): Code {
  const { type, code } = translate(e.operand, Γ, S);
  const t = wellFormed(e.type);
  premise("t′ ~ t", compatible(type, t) || subsumes(type, any, S));
  return Q(e.operator, type, t, code, e);
}

translate.rule("T-Q", { on: "query" }, (e, Γ, S) => ({ type: bool, code: runTimeOperation(e, Γ, S) }));

translate.rule("A-C", { on: "coerce" }, (e, Γ, S) => ({ type: e.type, code: runTimeOperation(e, Γ, S) }));

translate.rule("A-APP", { on: "app" }, (e, Γ, S) => ({
  type: any,
  code: call("A", check("e₁ : any", e.fun, any, Γ, S), check("e₂ : any", e.arg, any, Γ, S), e),
}));

/** Where no T- rule fits, `e.f` stands for `e["f"]`. */
const keyOf = (e: OfKind<Term, "get" | "set" | "index" | "update">, Γ: Env<Type>, S: Signature): Code =>
  "key" in e ? check("e₂ : any", e.key, any, Γ, S) : constant(e.field);

translate.rule("A-RD", { on: ["index", "get"] }, (e, Γ, S) => ({
  type: any,
  code: read("A", check("e₁ : any", e.object, any, Γ, S), keyOf(e, Γ, S), e),
}));

translate.rule("A-WR", { on: ["update", "set"] }, (e, Γ, S) => {
  const [object, key] = [check("e₁ : any", e.object, any, Γ, S), keyOf(e, Γ, S)];
  return { type: any, code: write("A", object, key, check("e₃ : any", e.value, any, Γ, S), e) };
});

/** Comparing two values looks inside neither, so their types do not matter. */
translate.rule("T-EQ", { on: "equal", ours: true }, ({ left, right }, Γ, S) => ({
  type: bool,
  code: { kind: "same", left: translate(left, Γ, S).code, right: translate(right, Γ, S).code },
}));

translate.rule("match", { on: "match", from: "§3.1" }, ({ subject, name, params, yes, no }, Γ, S) => {
  const D = defined(
    "S(D) = t̄ → T",
    S.find((declared) => declared.name === name),
  );
  if (params.length !== D.params.length) reject("the pattern has one variable for each parameter");
  // No program can write this name, so it captures nothing.
  const y = "%y";
  const isD = conditional(
    operation("isTag", data(D.result), use(y)),
    equal(index(use(y), text("c")), text(name)),
    truth(false),
  );
  const arm = params.reduceRight(
    (body, x, i) => letIn(x, undefined, index(use(y), text(String(i))), body),
    yes,
  );
  return translate(letIn(y, undefined, subject, conditional(isD, arm, no)), Γ, S);
});

export function translateProgram({ signature, body }: Program): Translated {
  const { type, code } = translate(body, Env.empty(), wellFormedSignature(signature));
  return { type, code: withLocals(code) };
}
