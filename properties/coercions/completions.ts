// The claims about completions themselves, whether written or inferred.
import { graphOf, hasInstance } from "../../calculi/coercions/context.ts";
import { coercions } from "../../calculi/coercions/index.ts";
import { showDatum, showScheme } from "../../calculi/coercions/printer.ts";
import {
  arrow,
  base,
  checkFor,
  coerce,
  compose,
  id,
  type Program,
  syntax,
  type Term,
  type Type,
  tags,
  tagWith,
  typeVar,
} from "../../calculi/coercions/syntax.ts";
import { erase, isSyntacticValue } from "../../calculi/coercions/terms.ts";
import { typeOf } from "../../calculi/coercions/typing.ts";
import { writeScheme } from "../../calculi/coercions/written-types.ts";
import { carelessCompletions, completions, lambdaTerms } from "../../generators/coercions/index.ts";
import { fragmentOf } from "../../generators/engine/index.ts";
import type { Run } from "../../kernel/index.ts";
import {
  acceptsGenerated,
  determinism,
  discarded,
  machineSemantics,
  passed,
  preservation,
  progress,
  refuted,
  type Theorem,
  theorem,
  translationPreservesMeaning,
} from "../schemas/index.ts";
import { closedPure, fuel, has, programs, runCompletion, uses } from "./domains.ts";
import { showing, untypedAt } from "./inference.ts";
import { observePure } from "./interpreter.ts";

const written = { ...programs, generate: completions };

const higherOrder = {
  nonVacuousWhen: "a wrapper is applied, or a coercion abstraction is instantiated",
  nonVacuous: (run: Run<Term, undefined>) => uses(run, "E-Arrow", "E-Inst"),
};

/** As in §5.7: Λ delays its body, which the pure program would evaluate at once. */
const abstractsOnlyValues = ({ term }: Program): boolean =>
  syntax.nodes(term).every((node) => node.kind !== "abstract" || isSyntacticValue(erase(node)));

const selfApplicable: Type = { kind: "mu", name: "α", body: arrow(typeVar("α"), typeVar("α")) };

const ending = ({ outcome, last }: Run<Term, undefined>): string =>
  outcome === "value" ? showDatum(last.term) : outcome;

function cancelled(term: Term): Term {
  return syntax.rewrite(term, (node) => {
    if (node.kind === "compose" && node.second.kind === "check" && node.first.kind === "tag")
      return node.second.tag === node.first.tag ? id : node;
    if (node.kind !== "coerce" || node.coercion.kind !== "check" || node.term.kind !== "coerce") return node;
    return syntax.equal(node.term.coercion, tagWith(node.coercion.tag)) ? node.term.term : node;
  });
}

const checkAfterTag = theorem({
  id: "check-after-tag",
  from: "§2.3",
  claim: "Rewriting tc? ∘ tc! to id keeps the type and the result of a completion.",
  nonVacuousWhen: "the rewriting saves a step",
  over: written,
  check(_, { completion, closed, scheme }) {
    const shorter = cancelled(completion);
    if (shorter === completion) return passed(false);
    const failure = untypedAt(shorter, scheme());
    if (failure) return failure;
    const [before, after] = [runCompletion(closed), runCompletion(cancelled(closed))];
    if (before.outcome === "timeout") return discarded("the completion ran out of fuel");
    if (ending(before) === ending(after)) return passed(after.steps.length < before.steps.length);
    const [expected, actual] = [ending(before), ending(after)];
    return refuted({
      kind: "another result",
      reason: "the result changes",
      expected,
      actual,
      related: showing(shorter),
    });
  },
});

const tagAfterCheck = theorem({
  id: "tag-after-check",
  from: "§2.3",
  claim: "tc! ∘ tc? is not id: it keeps a value with the tag tc, and fails on every other.",
  nonVacuousWhen: "the program gives a tagged value",
  over: written,
  check(_, { closed }) {
    const { outcome, last } = runCompletion(closed);
    const { term: v } = last;
    if (outcome !== "value" || v.kind !== "coerce" || v.coercion.kind !== "tag") return passed(false);
    for (const tag of tags) {
      const term = coerce(compose(tagWith(tag), checkFor(tag)), v);
      const run = runCompletion(term);
      const keeps = tag === v.coercion.tag;
      if (keeps ? syntax.equal(run.last.term, v) : run.outcome === "error") continue;
      const [expected, actual] = [keeps ? showDatum(v) : "error", ending(run)];
      return refuted({
        kind: "another result",
        reason: "the coercion ends otherwise",
        expected,
        actual,
        related: showing(term),
      });
    }
    return passed(true);
  },
});

const typeSubstitution = theorem({
  id: "type-substitution",
  claim:
    "A completion without let or M{c} stays well typed when a written type variable is replaced by a type.",
  nonVacuousWhen: "an annotation has a type variable",
  over: fragmentOf(
    programs,
    "has let or M{c}, or no type variable",
    ({ term }) => !has(term, "let", "instantiate") && syntax.freeVariables(term, "type").size > 0,
    carelessCompletions,
  ),
  check({ term }) {
    for (const α of syntax.freeVariables(term, "type")) {
      for (const type of [base("number"), selfApplicable]) {
        const failure = untypedAt(syntax.substitute(term, α, type));
        if (failure) return failure;
      }
    }
    return passed(true);
  },
});

export const completionTheorems: Theorem[] = [
  progress(coercions, { over: programs, fuel, ...higherOrder }),
  preservation(coercions, {
    claim: "After every step, a completion still has each type that it had.",
    over: programs,
    fuel: 30,
    ...higherOrder,
    initial: ({ inferred, scheme }, { term }) => (inferred ? typeOf(term).principal : graphOf(scheme())),
    after: ({ term }) => typeOf(term).principal,
    keeps: hasInstance,
    show: (ω) => showScheme(writeScheme(ω)),
  }),
  determinism(coercions, { over: programs, fuel }),
  translationPreservesMeaning({
    id: "erasure",
    claim: "If a completion that abstracts only over values gives a value, the pure program gives the same.",
    nonVacuousWhen: "the completion has a check, and gives a value",
    over: fragmentOf(programs, "Λ over a term that is not a value", abstractsOnlyValues),
    translated: machineSemantics(coercions, { fuel }),
    source: { name: "the untyped interpreter", observe: ({ term }) => observePure(erase(term), fuel) },
    nonVacuous: ({ closed }) => has(closed, "check"),
  }),
  theorem({
    id: "lambda-terms",
    from: "§2.2",
    claim: "Every closed λ-term is a completion of itself, at the type μα.α→α.",
    nonVacuousWhen: "it has no finite type",
    over: fragmentOf(closedPure(lambdaTerms), "not a λ-term", ({ term }) =>
      syntax.nodes(term).every(({ kind }) => kind === "var" || kind === "lambda" || kind === "app"),
    ),
    check: ({ term }) =>
      untypedAt(term, { signatures: [], type: selfApplicable }) ?? passed(typeOf(term).isRecursive()),
  }),
  typeSubstitution,
  checkAfterTag,
  tagAfterCheck,
  acceptsGenerated({ ...written, admit: ({ term }: Program) => typeOf(term) }),
];
