import { transient } from "../../calculi/transient/index.ts";
import type { Elaborated } from "../../calculi/transient/open-world.ts";
import { showTerm } from "../../calculi/transient/printer.ts";
import type { Store } from "../../calculi/transient/reduction.ts";
import { redexOf, stuck } from "../../calculi/transient/stuck.ts";
import { dyn, type Source, syntax } from "../../calculi/transient/syntax.ts";
import { type Stored, type Term, target } from "../../calculi/transient/target.ts";
import { morePrecise } from "../../calculi/transient/types.ts";
import { checkHeap, noTags, subsumes, tagTyping } from "../../calculi/transient/typing.ts";
import type { Configuration, Run } from "../../kernel/index.ts";
import {
  acceptsGenerated,
  defineSystem,
  determinism,
  dynamicGradualGuarantee,
  looseningsTo,
  machineSemantics,
  preservation,
  progress,
  staticGradualGuarantee,
  translationPreservesMeaning,
  translationPreservesTyping,
} from "../schemas/index.ts";
import { blameTheorems } from "./blame.ts";
import { closedWorld, openWorld } from "./domains.ts";
import { observeUntyped } from "./interpreter.ts";
import { targetProgress } from "./target-soundness.ts";

const fuel = 200;
const loosenings = looseningsTo<Source>(syntax, dyn);

function endsSoundly({ outcome, last: { term, state } }: Run<Term, Store>, { tag }: Elaborated): boolean {
  if (outcome === "stuck") return stuck.attempt(redexOf(term), state.σ) === "◆";
  return outcome !== "value" || subsumes(tagTyping(term, noTags, state.σ), tag);
}

const checksSomething = ({ steps }: Run<Term, Store>): boolean =>
  steps.some(({ rule }) => rule.startsWith("E-Check"));

/** Precision on target terms: the same but for less precise casts and checks. */
function termIsMorePrecise(precise: Term, loose: Term): boolean {
  const [left, right] = [target.nodes(precise), target.nodes(loose)].map((nodes) =>
    nodes.filter((node) => target.constructorOf(node).sort === "term"),
  );
  return (left ?? []).every((node, index) => {
    const other = right?.[index];
    if (node.kind === "cast")
      return other?.kind === "cast" && morePrecise(node.from, other.from) && morePrecise(node.to, other.to);
    if (node.kind === "check") return other?.kind === "check" && subsumes(node.tag, other.tag);
    return other?.kind === node.kind && (target.children(node).length > 0 || target.equal(node, other));
  });
}

function resultIsMorePrecise(
  precise: Configuration<Term, Store>,
  loose: Configuration<Term, Store>,
): boolean {
  const termsOf = ({ term, state }: Configuration<Term, Store>): Term[] => [
    term,
    ...state.σ.map((stored: Stored) => (stored.kind === "cell" ? stored.value : stored.body)),
  ];
  const [left, right] = [termsOf(precise), termsOf(loose)];
  return (
    left.length === right.length && left.every((term, index) => termIsMorePrecise(term, right[index] ?? term))
  );
}

const dynamicGuarantee = { over: closedWorld, loosenings, resultIsMorePrecise, lockStep: true };

export default defineSystem({
  calculus: transient,
  programs: closedWorld,
  runs: 1000,
  theorems: [
    progress(transient, {
      id: "open-world-soundness",
      from: "Theorem 5.5",
      claim:
        "Translated code inside any untyped context returns a value of its tag, raises blame, diverges, or is stuck in untyped code.",
      over: openWorld,
      allowed: "a value of the program's tag, blame, or a state that is stuck ◆",
      allows: endsSoundly,
      nonVacuousWhen: "translated code performs a check inside untyped code",
      nonVacuous: (run, _, program) => program.kind === "openWorld" && checksSomething(run),
    }),
    translationPreservesTyping({
      from: "Theorem 5.5",
      claim: "The translation has the tag of its type, and inside a context the tag that the context gives.",
      over: openWorld,
      expected: ({ tag }) => tag,
      actual: ({ term }) => tagTyping(term, noTags, []),
      fits: subsumes,
      show: String,
      nonVacuous: ({ casts }) => casts.size > 0,
    }),
    preservation(transient, {
      from: "Theorem 5.5",
      claim: "Every step keeps the tag of the term, and keeps the heap well typed.",
      over: openWorld,
      fuel: 60,
      initial: ({ tag }) => tag,
      after({ term, state }, _, from) {
        checkHeap(state.σ, from.state.σ);
        return tagTyping(term, noTags, state.σ);
      },
      keeps: subsumes,
      show: String,
      nonVacuousWhen: "an address is checked",
      nonVacuous: ({ steps }) => steps.some(({ rule }) => rule === "E-CheckAddr"),
    }),
    progress(transient, {
      id: "type-soundness",
      from: "Corollary 5.5.1",
      claim: "A closed program returns a value with the tag of its type, raises blame, or diverges.",
      over: closedWorld,
      allowed: "a value of the program's tag, or blame",
      allows: (run, checked) => run.outcome !== "stuck" && endsSoundly(run, checked),
      nonVacuousWhen: "the type is not ★ and the run performs a check",
      nonVacuous: (run, { tag }) => tag !== "★" && checksSomething(run),
    }),
    targetProgress,
    ...blameTheorems,
    staticGradualGuarantee(transient, {
      from: "Theorem 5.6(1)",
      over: closedWorld,
      loosenings,
      typeIsMorePrecise: (precise, loose) => morePrecise(precise.type ?? dyn, loose.type ?? dyn),
    }),
    dynamicGradualGuarantee(transient, {
      ...dynamicGuarantee,
      from: "Theorem 5.6(2, 3)",
      direction: "loosening",
    }),
    dynamicGradualGuarantee(transient, {
      ...dynamicGuarantee,
      from: "Theorem 5.6(4, 5)",
      direction: "tightening",
      nonVacuousWhen: "the precise program raises blame and the loose one does not",
      nonVacuous: ({ outcome }) => outcome === "error",
    }),
    translationPreservesMeaning({
      id: "erasure",
      claim:
        "If a translation returns, the untyped source program returns the same value with the same heap.",
      over: closedWorld,
      translated: machineSemantics(transient, {
        fuel,
        result: ({ last }) =>
          `${showTerm(last.term)} with [${last.state.σ.map((stored) => (stored.kind === "cell" ? showTerm(stored.value) : "λ"))}]`,
      }),
      source: { name: "the untyped interpreter", observe: (program) => observeUntyped(program, fuel) },
      nonVacuous: ({ casts }) => casts.size > 0,
    }),
    determinism(transient, { over: openWorld }),
    acceptsGenerated(openWorld),
  ],
  survivors: {
    "no extract(★)":
      "The clause that repairs partial-extract also gives ★ here. As printed, this clause is needed.",
  },
});
