import { defined, judgment, metafunction, type OfKind, premise, shape } from "../../kernel/index.ts";
import { coercionTyping } from "./coercion-typing.ts";
import {
  annotated,
  type Context,
  Equiv,
  emptyContext,
  Gen,
  Inst,
  type Monotype,
  stayRigid,
  withMonotype,
  withParameter,
  withScope,
} from "./context.ts";
import { showCoercive, showTerm } from "./printer.ts";
import { onCycles } from "./strong-components.ts";
import type { Term } from "./syntax.ts";
import { bare } from "./terms.ts";
import { type Arrow, binaryType, type Coercive, find, unaryType } from "./type-graph.ts";
import { writeScheme } from "./written-types.ts";

/** Fig. 1 as algorithm W: Inst is used at variables, Gen at let, both at M{c}, and Equiv wherever types meet. */
export const typing = judgment<(M: Term, Γ: Context) => Coercive<Monotype>>("typing", {
  from: "Fig. 1",
  show: (ω, M) => `⊢ ${showTerm(M)} : ${showCoercive(writeScheme(ω, true))}`,
});

const plain = (type: Monotype): Coercive<Monotype> => ({ signatures: [], type });

function monotype(M: Term, Γ: Context): Monotype {
  const { signatures, type } = typing(M, Γ);
  premise("each subterm has a monotype", signatures.length === 0, M);
  return type;
}

const declared = ({ signature }: OfKind<Term, "abstract">, Γ: Context): Arrow<Monotype> => ({
  from: annotated(signature?.from, Γ),
  to: annotated(signature?.to, Γ),
});

typing.rule("Var", { on: "var" }, ({ name }, Γ) => Inst(defined("x : σ ∈ Γ", Γ.terms.lookup(name)), Γ));

typing.rule("Bool", { on: "bool" }, (_, Γ) => plain(Γ.make("boolean")));

typing.rule("Abs", { on: "lambda" }, ({ param, type, body }, Γ) => {
  const τ = annotated(type, Γ);
  return plain(Γ.make("procedure", [τ, monotype(body, withMonotype(Γ, param, τ))]));
});

typing.rule("App", { on: "app" }, ({ fun, arg }, Γ) => {
  const [τ, result] = [Γ.make(), Γ.make()];
  premise("M : τ → τ′", Equiv(monotype(fun, Γ), Γ.make("procedure", [τ, result])), fun);
  premise("N : τ", Equiv(monotype(arg, Γ), τ), arg);
  return plain(result);
});

typing.rule("If", { on: "if" }, ({ test, yes, no }, Γ) => {
  premise("M : bool", Equiv(monotype(test, Γ), Γ.make("boolean")), test);
  const τ = monotype(yes, Γ);
  premise("P : τ", Equiv(monotype(no, Γ), τ), no);
  return plain(τ);
});

typing.rule("Let", { on: "let" }, ({ name, bound, body }, Γ) => {
  const σ = Gen(typing(bound, withScope(Γ)), Γ);
  return typing(body, { ...Γ, terms: Γ.terms.extend(name, σ) });
});

typing.rule("Coerce", { on: "coerce" }, ({ coercion, term }, Γ) => {
  const τ = monotype(term, Γ);
  const c = coercionTyping(coercion, Γ);
  premise("c : τ ⇝ τ′", Equiv(c.from, τ));
  return plain(c.to);
});

typing.rule("CAbs", { on: "abstract" }, (M, Γ) => {
  const s = declared(M, Γ);
  const ω = typing(M.body, withParameter(Γ, M.param, s));
  return { signatures: [s, ...ω.signatures], type: ω.type };
});

typing.rule("CInst", { on: "instantiate" }, ({ term, coercion }, Γ) => {
  const { signatures, type } = Inst(Gen(typing(term, withScope(Γ)), Γ), Γ);
  const s = defined("M : s ⇒ ω", signatures[0]);
  const c = coercionTyping(coercion, Γ);
  premise("c : s", Equiv(c.from, s.from) && Equiv(c.to, s.to), coercion);
  return { signatures: signatures.slice(1), type };
});

typing.rule("Define", { on: "define" }, ({ name, body }, outer) => {
  const C: Arrow<Monotype>[] = [];
  let [M, Γ] = [body, outer];
  for (; M.kind === "abstract"; M = M.body) {
    const s = declared(M, Γ);
    C.push(s);
    Γ = withParameter(Γ, M.param, s);
  }
  shape("M is a lambda", bare(M), "lambda");
  const τ = Γ.make();
  premise("x : τ ⊢ M : τ", Equiv(monotype(M, withMonotype(Γ, name, τ)), τ), M);
  return { signatures: C, type: τ };
});

const forExamples = { from: "§4 and §7", ours: true };

typing.rule("Num", { on: "num", ...forExamples }, (_, Γ) => plain(Γ.make("number")));

typing.rule("Nil", { on: "nil", ...forExamples }, (_, Γ) => plain(Γ.make("nil")));

typing.rule("Unary", { on: "unary", ...forExamples }, ({ op, arg }, Γ) => {
  const expected = unaryType(op, Γ.make);
  premise("the operand has the primitive's type", Equiv(monotype(arg, Γ), expected.arg), arg);
  return plain(expected.result);
});

typing.rule("Binary", { on: "binary", ...forExamples }, ({ op, left, right }, Γ) => {
  const expected = binaryType(op, Γ.make);
  premise("the first operand has the primitive's type", Equiv(monotype(left, Γ), expected.left), left);
  premise("the second operand has the primitive's type", Equiv(monotype(right, Γ), expected.right), right);
  return plain(expected.result);
});

export interface Typed {
  readonly principal: Coercive<Monotype>;
  /** Whether the derivation uses a recursive type anywhere. */
  isRecursive(): boolean;
}

export const typeOf = metafunction("⊢ M : σ", { from: "Fig. 1", ours: true }, (M: Term): Typed => {
  const Γ = emptyContext();
  const principal = typing(M, Γ);
  const { written, types } = Γ.derivation;
  premise("each written type variable stands for any type", stayRigid(written));
  return { principal, isRecursive: () => onCycles(types.map(find), ({ args }) => args.map(find)).length > 0 };
});
