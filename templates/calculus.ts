// The simply typed λ-calculus with booleans: a starting point for your own calculus.
import {
  acceptsSamples,
  binder,
  defineCalculus,
  defined,
  defineLanguage,
  defineSyntax,
  defineSystem,
  determinism,
  Env,
  given,
  judgment,
  premise,
  preservation,
  programsOf,
  progress,
  reduction,
  scalar,
  shape,
  variable,
} from "metacheck";

type Type = { kind: "Bool" } | { kind: "->"; domain: Type; range: Type };

type Term =
  | { kind: "bool"; value: boolean }
  | { kind: "var"; name: string }
  | { kind: "lam"; param: string; annotation: Type; body: Term }
  | { kind: "app"; fun: Term; arg: Term }
  | { kind: "if"; test: Term; yes: Term; no: Term };

// Substitution, equality, generation, shrinking and a notation all follow from this description.
// A program looks like: (app (lam x Bool (if x (bool false) x)) (bool true))
const syntax = defineSyntax<{ term: Term; type: Type }>(
  {
    term: {
      bool: { value: scalar(false, true) },
      var: { name: variable("term") },
      lam: { param: binder("term", "body"), annotation: "type", body: "term" },
      app: { fun: "term", arg: "term" },
      if: { test: "term", yes: "term", no: "term" },
    },
    type: { Bool: {}, "->": { domain: "type", range: "type" } },
  },
  { uncounted: ["type"] },
);
const language = defineLanguage<Term>(syntax, "term");
const showType = defineLanguage<Type>(syntax, "type").print;

const typing = judgment<(term: Term, env: Env<Type>) => Type>("typing", {
  show: (type, term, env) => `${env.show(showType)} ⊢ ${language.print(term)} : ${showType(type)}`,
});

typing.rule("T-Bool", { on: "bool" }, () => ({ kind: "Bool" }));

typing.rule("T-Var", { on: "var" }, ({ name }, env) => defined("x ∈ Γ", env.lookup(name)));

typing.rule("T-Lam", { on: "lam" }, ({ param, annotation, body }, env) => {
  return { kind: "->", domain: annotation, range: typing(body, env.extend(param, annotation)) };
});

typing.rule("T-App", { on: "app" }, ({ fun, arg }, env) => {
  const funType = typing(fun, env);
  shape("e₁ : T → U", funType, "->");
  premise("e₂ : T", syntax.equal(typing(arg, env), funType.domain));
  return funType.range;
});

typing.rule("T-If", { on: "if" }, ({ test, yes, no }, env) => {
  premise("e₁ : Bool", typing(test, env).kind === "Bool");
  const type = typing(yes, env);
  premise("e₃ : T", syntax.equal(typing(no, env), type));
  return type;
});

const isValue = (term: Term): boolean => term.kind === "bool" || term.kind === "lam";

const step = reduction<Term>("reduction");

step.context("E e", { on: "app", hole: "fun" });
step.context("v E", { on: "app", hole: "arg" }, ({ fun }) => given("e₁ is a value", isValue(fun)));
step.context("if E", { on: "if", hole: "test" });

step.rule("E-Beta", { on: "app" }, ({ fun, arg }) => {
  if (fun.kind !== "lam" || !given("e₂ is a value", isValue(arg))) return false;
  return syntax.substitute(fun.body, fun.param, arg);
});

step.rule("E-If", { on: "if" }, ({ test, yes, no }) => test.kind === "bool" && (test.value ? yes : no));

const calculus = defineCalculus({
  id: "my-calculus",
  title: "The simply typed λ-calculus with booleans",
  language,
  definitions: [typing, step],
  check: (program) => typing(program, Env.empty()),
  showType,
  machine: { reduction: step, isValue, showTerm: language.print },
  load: (term) => ({ term, state: undefined }),
});

// A generator is optional. It would be the second argument.
const programs = programsOf(calculus);

export default defineSystem({
  calculus,
  programs,
  theorems: [
    progress(calculus, { over: programs }),
    preservation(calculus, {
      over: programs,
      initial: (type) => type,
      after: ({ term }) => calculus.check(term),
      keeps: (after, before) => syntax.equal(after, before),
      show: showType,
    }),
    determinism(calculus, { over: programs }),
    acceptsSamples(calculus, ["(bool true)", "(lam x Bool x)", "(app (lam x Bool (if x x x)) (bool true))"]),
  ],
});
