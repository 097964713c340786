import {
  attempt,
  type Configuration,
  type Domain,
  defineCalculus,
  defineSystem,
  discarded,
  type Finding,
  passed,
  programsOf,
  progress,
  refuted,
  reject,
  theorem,
  withFuel,
} from "metacheck";
import { typedTerms } from "../common/generator.ts";
import { languageFor, showType } from "../common/notation.ts";
import { onlySuccessor, typeNotKept } from "../common/soundness.ts";
import { namesIn } from "../common/substitution.ts";
import {
  app,
  constant,
  letIn,
  mapTypeVars,
  sameType,
  syntaxFor,
  type Term,
  type Type,
  typeOfConstant,
  typeVar,
} from "../common/syntax.ts";
import { bugs } from "./bugs.ts";
import { eliminate, infer, isCopied, occurs, typeOf } from "./inference.ts";
import { definitions, dialect, helpers, isValue, type Store, step, substitute } from "./reduction.ts";

const language = languageFor(dialect, syntaxFor(dialect));
const inferenceFuel = 20_000;

const calculus = defineCalculus({
  id: "let-poly",
  title: "The let-poly model of the PLT Redex benchmark",
  language,
  definitions: [infer, isCopied, occurs, eliminate, substitute, ...helpers, ...definitions],
  check: (program) =>
    withFuel(inferenceFuel, () => typeOf(program))?.value ?? reject("inference ran out of fuel"),
  showType: (type) => showType(canonical(type)),
  machine: {
    reduction: step,
    isValue: (term) => isValue(term),
    showTerm: (term) => language.print(term),
    showState: (store) => [...store].map(([name, value]) => `${name} ↦ ${language.print(value)}`),
  },
  load: (term): Configuration<Term, Store> => ({ term, state: new Map() }),
  errata: [
    {
      id: "type-may-generalise",
      class: "unclaimed",
      from: "the benchmark's property",
      summary:
        "A step can make the principal type more general, which the benchmark's property rejects. We keep the property as it is, so under a bug a program counts only if the unmutated model passes on it.",
      printed: "each successor has the same type, up to renaming",
      repaired: "none, so that both tools test the same property",
      breaks: ["soundness", "soundness-without-exceptions"],
      witness: "tl (cons 1 nil)",
      repair: [],
      holdsInstead: "progress",
    },
  ],
  bugs,
});

function canonical(type: Type): Type {
  const seen: string[] = [];
  return mapTypeVars(type, (name) =>
    typeVar(`α${seen.includes(name) ? seen.indexOf(name) + 1 : seen.push(name)}`),
  );
}

/** The term inside one `let r = new v` for each entry of the store, each outside those that mention it. */
function asProgram({ term, state }: Configuration<Term, Store>): Term {
  const ordered: [string, Term][] = [];
  const visited = new Set<string>();
  const visit = (name: string): void => {
    const value = state.get(name);
    if (value === undefined || visited.has(name)) return;
    visited.add(name);
    for (const mentioned of namesIn(value)) visit(mentioned);
    ordered.push([name, value]);
  };
  for (const name of state.keys()) visit(name);
  return ordered.reduceRight((body, [name, value]) => letIn(name, app(constant("new"), value), body), term);
}

function soundness(program: Term, type: Type): Finding {
  const expected = canonical(type);
  let configuration = calculus.load(program, type);
  for (let steps = 1; steps <= 100; steps++) {
    if (isValue(configuration.term)) return passed(steps > 1);
    const taken = onlySuccessor(calculus, configuration);
    if ("reason" in taken) return refuted({ ...taken, step: steps - 1 });
    if (taken.error) break;
    const typed = withFuel(inferenceFuel, () => attempt(() => canonical(typeOf(asProgram(taken)))));
    if (typed === undefined) return discarded("inference ran out of fuel");
    if (!typed.value || !sameType(typed.value, expected))
      return refuted(typeNotKept(expected, typed.value, language.print(taken.term), steps, taken.rule));
    configuration = taken;
  }
  return passed(true);
}

function orException<Result>(action: () => Result): Result | Error {
  try {
    return action();
  } catch (error) {
    if (error instanceof Error) return error;
    throw error;
  }
}

const programs = programsOf(calculus, typedTerms(dialect, typeOfConstant));
const programsOrExceptions: Domain<Term, Type | Error> = {
  ...programs,
  admit: (term) => orException(() => programs.admit(term)),
};
const claim =
  "For up to 100 steps, a well-typed configuration keeps its type, and is a value or has exactly one successor";
const nonVacuousWhen = "the term is not a value";

export default defineSystem({
  calculus,
  programs,
  runs: 10_000,
  theorems: [
    theorem({ id: "soundness", claim: `${claim}.`, nonVacuousWhen, over: programs, check: soundness }),
    theorem({
      id: "soundness-without-exceptions",
      claim: `${claim}; and checking this raises no exception.`,
      nonVacuousWhen,
      over: programsOrExceptions,
      check(term, type) {
        const found = type instanceof Error ? type : orException(() => soundness(term, type));
        return found instanceof Error
          ? refuted({ kind: "unsound", reason: `the check raises an exception: ${found.message}` })
          : found;
      },
    }),
    progress(calculus, { over: programs }),
  ],
});
