import {
  type Bug,
  type Calculus,
  type Definition,
  type Domain,
  defineCalculus,
  defined,
  Env,
  judgment,
  metafunction,
  premise,
  programsOf,
  shape,
  type Theorem,
} from "metacheck";
import { typedTerms } from "./generator.ts";
import { languageFor, showType } from "./notation.ts";
import { type CallByValue, callByValue, type Substitute } from "./reduction.ts";
import { oneStepSoundness } from "./soundness.ts";
import {
  arrow,
  type Dialect,
  int,
  listOf,
  sameType,
  syntaxFor,
  type Term,
  type Type,
  typeArity,
  typeOfConstant,
} from "./syntax.ts";

export type SimpleCalculus = Calculus<Term, Type, Term, undefined>;

export interface SimplyTyped {
  readonly calculus: SimpleCalculus;
  readonly programs: Domain<Term, Type>;
  readonly rules: CallByValue<undefined>;
  readonly oneStepSoundness: Theorem;
}

export interface Model {
  readonly id: string;
  readonly dialect: Dialect;
  /** By default, the kernel's capture-avoiding substitution. */
  readonly substitute?: Substitute & Definition;
  /** By default, the nine bugs that stlc and poly-stlc share. */
  readonly bugs?: readonly Bug[];
  readonly definitions?: readonly Definition[];
}

const emptyEnv = Env.empty<Type>();

/** Builds stlc, stlc-sub or poly-stlc. */
export function simplyTyped({ id, dialect, substitute, bugs, definitions = [] }: Model): SimplyTyped {
  const syntax = syntaxFor(dialect);
  const language = languageFor(dialect, syntax);
  const rules = callByValue<undefined>(
    dialect,
    substitute ?? ((body, name, value) => syntax.substitute(body, name, value)),
  );

  const constantType = metafunction("constant types", {}, typeOfConstant);
  const typing = judgment<(M: Term, Γ: Env<Type>) => Type>("typing", {
    show: (T, M, Γ) => `${Γ.show(showType)} ⊢ ${language.print(M)} : ${showType(T)}`,
  });
  typing.rule("T-Int", { on: "num" }, () => int);
  typing.rule("T-Const", { on: "const" }, ({ name, types }) => {
    if (dialect.types === "explicit")
      premise("it has the right number of type arguments", types.length === typeArity(name));
    return constantType(name, types[0] ?? int, types[1] ?? int);
  });
  const TVar = typing.rule("T-Var", { on: "var" }, ({ name }, Γ) => defined("x ∈ Γ", Γ.lookup(name)));
  typing.rule("T-Lam", { on: "lam" }, ({ param, annotation, body }, Γ) =>
    arrow(annotation, typing(body, Γ.extend(param, annotation))),
  );
  const TApp = typing.rule("T-App", { on: "app" }, ({ fun, arg }, Γ) => {
    const F = typing(fun, Γ);
    shape("M : A → B", F, "arrow");
    premise("N : A", sameType(typing(arg, Γ), F.domain));
    return F.range;
  });

  /** T-App with the argument held to the range, giving one side of the arrow as the result. */
  const misapplied =
    (result: "domain" | "range"): Parameters<typeof TApp.replacedBy>[0] =>
    ({ fun, arg }, Γ) => {
      const F = typing(fun, Γ);
      shape("M : A → B", F, "arrow");
      premise("N : B", sameType(typing(arg, Γ), F.range));
      return F[result];
    };
  const sharedBugs = [
    ["The argument must have the operator's result type", TApp.replacedBy(misapplied("range"))],
    ["cons v v is not a value", rules.mistakes.pairsAreNotValues],
    ["The operator's type is read backwards", TApp.replacedBy(misapplied("domain"))],
    [
      "cons gives an element, not a list",
      constantType.wrappedBy(
        (correct) => (name, A, B) => (name === "cons" ? arrow(A, arrow(listOf(A), A)) : correct(name, A, B)),
      ),
    ],
    ["tl gives the head", rules.mistakes.tailGivesHead],
    ["hd takes apart cons v, and not a full pair", rules.mistakes.headOfHalfPair],
    ["Arguments are never evaluated", rules.mistakes.argumentsStayPut],
    [
      "Every bound variable has type int",
      TVar.replacedBy(({ name }, Γ) => defined("x ∈ Γ", Γ.lookup(name)) && int),
    ],
    [
      "Lookup ignores the name, and takes the innermost binding",
      TVar.replacedBy((_, Γ) => defined("x ∈ Γ", Γ.entries().at(-1))[1]),
    ],
  ] as const;

  const calculus = defineCalculus({
    id,
    title: `The ${id} model of the PLT Redex benchmark`,
    language,
    definitions: [
      typing,
      constantType,
      ...rules.definitions,
      ...(substitute ? [substitute] : []),
      ...definitions,
    ],
    check: (program) => typing(program, emptyEnv),
    showType: (type) => showType(type),
    machine: {
      reduction: rules.step,
      isValue: (term) => rules.isValue(term),
      showTerm: (term) => language.print(term),
    },
    load: (term) => ({ term, state: undefined }),
    bugs:
      bugs ??
      sharedBugs.map(([summary, change], index) => ({
        id: String(index + 1),
        summary,
        caughtBy: ["one-step-soundness"],
        changes: [change],
      })),
  });
  const programs = programsOf(calculus, typedTerms(dialect, constantType));
  return { calculus, programs, rules, oneStepSoundness: oneStepSoundness(calculus, programs) };
}
