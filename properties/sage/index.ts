import { underlyingIn } from "../../calculi/sage/computed-types.ts";
import { sage } from "../../calculi/sage/index.ts";
import { showTerm } from "../../calculi/sage/printer.ts";
import type { Budget } from "../../calculi/sage/reduction.ts";
import {
  Dynamic,
  is,
  isLiteral,
  mentions,
  type Program,
  syntax,
  type Term,
} from "../../calculi/sage/syntax.ts";
import type { Compiled } from "../../calculi/sage/translation.ts";
import { hasType } from "../../calculi/sage/typing.ts";
import { replaceAt, sitesOf } from "../../generators/engine/index.ts";
import type { Run } from "../../kernel/index.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/index.ts";
import { nonTrivialObligation, obligationTags } from "../../kernel/logic/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  determinism,
  dynamicGradualGuarantee,
  type Loosenings,
  machineSemantics,
  outOfFuel,
  passed,
  preservation,
  progress,
  refuted,
  type Semantics,
  staticGradualGuarantee,
  theorem,
} from "../schemas/index.ts";
import { algorithmTheorems } from "./algorithm.ts";
import { decisionTheorems } from "./decisions.ts";
import { castFree, compiled, correct, declarativelyTyped, queries } from "./domains.ts";
import { belongs, consult, interpret, showValue } from "./interpreter.ts";
import { lemmas, tagObligations } from "./lemmas.ts";
import { survivors } from "./survivors.ts";

type SageRun = Run<Term, Budget | undefined>;

const testsPredicate = ({ steps, error }: SageRun): boolean =>
  steps.some(({ rule }) => rule === "E-CAST-REFINE") || (error?.message.includes("|") ?? false);

const refinementsMatter = {
  nonVacuousWhen: "the program takes a step, and a proof needs its hypotheses or a cast tests a predicate",
  nonVacuous: (run: SageRun) =>
    run.steps.length > 0 && (testsPredicate(run) || obligationTags().includes(nonTrivialObligation)),
  tags: (run: SageRun) => [
    ...obligationTags(),
    ...(testsPredicate(run) ? ["a predicate tested by a cast"] : []),
  ],
};

/** Casts wrap functions and types, so only literals are compared. */
const observable = (v: Term): string => (isLiteral(v) ? showTerm(v) : "no literal");
const result = (run: SageRun): string => (run.outcome === "value" ? observable(run.last.term) : "");
const machine = machineSemantics(sage, { result });

const interpreter: Semantics<Program, Compiled> = {
  name: "the annotation-checking interpreter",
  observe({ main }) {
    const ended = consult(() => interpret(main));
    if (ended === undefined) return outOfFuel;
    if ("tripped" in ended) return { outcome: "error", result: ended.tripped };
    const { value } = ended;
    return {
      outcome: "value",
      result: typeof value === "function" || typeof value === "object" ? "no literal" : showValue(value),
    };
  },
};

const naiveMachine = machineSemantics(sage, { result, fuel: 400 });

const withEveryCast: Semantics<Program, Compiled> = {
  name: "the program compiled by the algorithm that always answers ?",
  observe: (program, _, trial) =>
    naiveMachine.observe(program, sage.check({ ...program, algorithm: "naive" }), trial),
};

/** The value has the shape of the type, and the interpreter finds that it meets the type's predicates. */
function inhabits(v: Term, T: Term): boolean {
  const shape = underlyingIn([], T);
  if ((is(shape, "Int") || is(shape, "Bool") || is(shape, "Unit")) && !isLiteral(v)) return false;
  const found = consult(() => belongs(interpret(v), interpret(T)));
  return found === undefined || !("value" in found) || found.value;
}

const loosenings: Loosenings<Program> = (program) =>
  sitesOf(syntax, program)
    .filter(
      ({ node, within }) =>
        within?.slot.key === "type" && !(syntax.describes(node) && syntax.equal(node, Dynamic)),
    )
    .map((site) => () => replaceAt(site, Dynamic) as Program);

const compilationSoundness = theorem({
  id: "compilation-soundness",
  from: "Theorem 5",
  claim: "The compiled term has its type by Figs. 6 and 7, whatever the fuel and the prover.",
  nonVacuousWhen:
    "every premise is decided, and a proof needs its hypotheses or a cast to a refinement is inserted",
  over: compiled,
  check(_, { term, type, casts }, trial) {
    const doubts = { count: 0 };
    const typed = orRejection(() => hasType(term, type, [], doubts));
    if (typed instanceof Rejection) {
      return refuted({
        kind: "ill typed",
        reason: "the compiled term does not have its type",
        rule: typed.rule?.name,
        expected: showTerm(type),
        actual: `${describeRejection(typed)} fails in ${showTerm(term)}`,
      });
    }
    tagObligations(trial);
    if (doubts.count > 0) trial.tag("an undecided premise");
    if (casts.length > 0) trial.tag("an inserted cast");
    return passed(
      doubts.count === 0 &&
        (casts.some(({ T }) => mentions(T, "Refine")) || obligationTags().includes(nonTrivialObligation)),
    );
  },
});

export default defineSystem({
  calculus: sage,
  programs: correct,
  runs: 150,
  theorems: [
    progress(sage, {
      from: "Theorems 3 and 5",
      claim: "A compiled program stops only at a value, or at a failed cast in evaluation position.",
      over: compiled,
      ...refinementsMatter,
    }),
    progress(sage, {
      id: "declarative-progress",
      from: "Theorem 3",
      claim: "A term that Figs. 6 and 7 type stops only at a value or a failed cast.",
      over: declarativelyTyped,
    }),
    preservation(sage, {
      from: "Theorem 4",
      claim: "No step leads to a term that provably lacks the program's type.",
      over: compiled,
      fuel: 20,
      initial: ({ type }) => ({ type, doubts: { count: 0, known: new Map<Term, Term>() } }),
      after: ({ term }, before) => hasType(term, before.type, [], before.doubts) && before,
      keeps: (after, before) => after.type === before.type,
      show: ({ type }) => showTerm(type),
      ...refinementsMatter,
    }),
    progress(sage, {
      id: "canonical-shapes",
      from: "Lemma 18",
      claim: "A result has the shape of its type, and meets its predicates.",
      over: compiled,
      allowed: "a value of the program's type",
      allows: ({ outcome, last }, { type }) => outcome !== "value" || inhabits(last.term, type),
      nonVacuousWhen: "the program returns, and its type has a refinement",
      nonVacuous: ({ outcome }, { type }) => outcome === "value" && mentions(type, "Refine"),
    }),
    compilationSoundness,
    ...algorithmTheorems,
    ...lemmas,
    ...decisionTheorems,
    agreement({
      id: "redundant-casts",
      from: "§1 and §5",
      claim: "A program that needs no cast returns the same literal when every check is left to a cast.",
      nonVacuousWhen: "the program returns",
      over: castFree,
      first: machine,
      second: withEveryCast,
      whenFirstGives: ["value"],
    }),
    staticGradualGuarantee(sage, {
      claim: "A program that needs no cast still compiles when an annotation becomes Dynamic.",
      over: castFree,
      loosenings,
      typeIsMorePrecise: () => true,
    }),
    dynamicGradualGuarantee(sage, {
      id: "dynamic-guarantee",
      over: castFree,
      direction: "loosening",
      loosenings,
      resultIsMorePrecise: (precise, loose) => observable(precise.term) === observable(loose.term),
    }),
    agreement({
      id: "annotations-hold",
      claim:
        "If the compiled program returns, an interpreter that checks each annotation of the source returns the same.",
      nonVacuousWhen: "the program returns",
      over: compiled,
      first: machine,
      second: interpreter,
      whenFirstGives: ["value"],
    }),
    determinism(sage, { over: compiled }),
    acceptsGenerated(correct),
    acceptsGenerated(queries, {
      id: "accepts-environments",
      claim: "Generated environments and types are well formed.",
    }),
  ],
  survivors,
});
