// Theorems 4.3 to 4.6, and Theorem 5.1: how the dependent languages stand to ML₀ and to each other.
import { emptyContext } from "../../calculi/dml/context.ts";
import { dml } from "../../calculi/dml/index.ts";
import { showTerm, showType } from "../../calculi/dml/printer.ts";
import { builtIn } from "../../calculi/dml/signature.ts";
import { type Program, syntax, type Term } from "../../calculi/dml/syntax.ts";
import { erase, eraseType } from "../../calculi/dml/translation.ts";
import { typing } from "../../calculi/dml/typing.ts";
import { attempt, describeRejection, orRejection, Rejection, run } from "../../kernel/index.ts";
import { discarded, type Finding, passed, refuted, type Trial, theorem } from "../schemas/index.ts";
import { type Admitted, externalPrograms, openTerms, typedPrograms, unindexedTerms } from "./domains.ts";
import { mlResult, mlType } from "./ml0.ts";
import { areEquivalent, fuel, passedWithTags, refinementsMatter } from "./shared.ts";

const show = (result: Term | string | undefined): string =>
  typeof result === "object" ? showTerm(result) : (result ?? "no result");

function disagree(
  reason: string,
  expected: Term | string | undefined,
  actual: Term | string | undefined,
): Finding {
  return refuted({ kind: "disagreement", reason, expected: show(expected), actual: show(actual) });
}

/** `e →d v`: the erasure of the value, or why there is none, or undefined if the fuel runs out. */
function dependentResult(term: Term, steps: number, trial: Trial): Term | string | undefined {
  const ended = run(dml.machine, { term, state: 0 }, { fuel: steps });
  trial.observe(ended);
  if (ended.outcome === "timeout") return undefined;
  return ended.outcome === "value" ? erase(ended.last.term) : (ended.error?.message ?? "stuck");
}

function completeFor(e: Term, admitted: Admitted, trial: Trial): Finding {
  const v0 = mlResult(erase(e), fuel);
  if (typeof v0 !== "object") return passedWithTags(admitted, trial, false);
  // Index applications take steps that the erasure does not.
  const v = dependentResult(e, 20 * fuel, trial);
  if (v === undefined) return discarded("only the erasure ended");
  return typeof v === "object" && syntax.equal(v, v0)
    ? passedWithTags(admitted, trial)
    : disagree("the erasure has a value that the term does not reach", v0, v);
}

/** What can be seen of a result without calling it. */
function observable(result: Term | string): string {
  return typeof result === "string"
    ? result
    : showTerm(syntax.rewrite(result, (node) => (node.kind === "lam" ? { kind: "var", name: "fn" } : node)));
}

export const erasureTheorems = [
  theorem({
    id: "erasure-typing",
    from: "Theorem 4.3",
    claim: "If e : τ, then ‖e‖ : ‖τ‖ in ML₀.",
    nonVacuousWhen: refinementsMatter,
    over: typedPrograms,
    check(_, admitted, trial) {
      const [expected, actual] = [
        eraseType(admitted.type),
        orRejection(() => mlType(erase(admitted.term), admitted.S)),
      ];
      if (actual instanceof Rejection)
        return disagree("the erasure has no type", showType(expected), describeRejection(actual));
      return syntax.equal(expected, actual)
        ? passedWithTags(admitted, trial)
        : disagree("the erasure has another type", showType(expected), showType(actual));
    },
  }),
  theorem({
    id: "soundness",
    from: "Theorem 4.4",
    claim: "If e evaluates to v, then ‖e‖ evaluates to ‖v‖ in ML₀. If e fails, ‖e‖ fails in the same way.",
    nonVacuousWhen: `there is a value, and ${refinementsMatter}`,
    over: typedPrograms,
    check(_, admitted, trial) {
      const v = dependentResult(admitted.term, fuel, trial);
      if (v === undefined || v === "stuck") return passedWithTags(admitted, trial, false);
      const v0 = mlResult(erase(admitted.term), fuel);
      const agree = typeof v === "object" && typeof v0 === "object" ? syntax.equal(v, v0) : v === v0;
      return agree
        ? passedWithTags(admitted, trial, typeof v === "object")
        : disagree("the erasure ends differently", v, v0);
    },
  }),
  theorem({
    id: "completeness",
    from: "Theorem 4.5",
    claim: "If e is closed and typed, and ‖e‖ evaluates to v₀, then e evaluates to some v with ‖v‖ = v₀.",
    nonVacuousWhen: `the erasure has a value, and ${refinementsMatter}`,
    over: typedPrograms,
    check: (_, admitted, trial) => completeFor(admitted.term, admitted, trial),
  }),
  theorem({
    id: "open-completeness",
    from: "Theorem 4.5",
    claim: "The same for a term e that is typed under x : τ. The input is lam x:τ. e.",
    nonVacuousWhen: `the erasure has a value, and ${refinementsMatter}`,
    over: openTerms,
    check: (_, admitted, trial) =>
      admitted.term.kind === "lam" ? completeFor(admitted.term.body, admitted, trial) : passed(false),
  }),
  theorem<Program, undefined>({
    id: "conservativity",
    from: "Theorem 4.6",
    claim: "Over a signature with no indices, Fig. 6 and ML₀ accept the same terms, at the same types.",
    nonVacuousWhen: "the term has five nodes or more",
    over: unindexedTerms,
    check({ body }, _, trial) {
      const types = [
        attempt(() => mlType(body, builtIn)),
        attempt(() => typing(body, emptyContext(builtIn))),
      ];
      const [expected, actual] = types.map((τ) => (τ ? showType(τ) : "no type"));
      if (types[0]) trial.tag("well typed");
      return expected === actual
        ? passed(syntax.size(body) >= 5)
        : disagree("the two checkers disagree", expected, actual);
    },
  }),
  theorem({
    id: "elaboration",
    from: "Theorem 5.1",
    claim: "If e elaborates to e* at τ, then e* : τ by Fig. 6, and the erasures of e and e* end alike.",
    nonVacuousWhen: `an index is solved, and ${refinementsMatter}`,
    over: externalPrograms,
    check({ body }, admitted, trial) {
      const { term, type, S, solved } = admitted;
      const actual = orRejection(() => typing(term, emptyContext(S)));
      if (actual instanceof Rejection || !areEquivalent(actual, type, S)) {
        const isLost = actual instanceof Rejection;
        return refuted({
          kind: "elaboration ill typed",
          reason: isLost ? "the elaborated term has no type" : "the elaborated term has another type",
          rule: isLost ? actual.rule?.name : undefined,
          expected: showType(type),
          actual: `${isLost ? `no type (${describeRejection(actual)})` : showType(actual)} for ${showTerm(term)}`,
        });
      }
      const before = mlResult(erase(body), fuel);
      const after = before && mlResult(erase(term), 10 * fuel);
      if (before && (!after || observable(before) !== observable(after)))
        return disagree("elaboration changes the result", before, after);
      return passedWithTags(admitted, trial, solved > 0);
    },
  }),
];
