// Definition 1 compares a completion with every other. The pure run stands in for them all: the canonical
// completion fails exactly when it does, and by erasure none can succeed where it fails.
import { type Inferred, infer } from "../../calculi/coercions/inference/index.ts";
import { showDatum } from "../../calculi/coercions/printer.ts";
import { dyn, letIn, type Policy, type Program, syntax, type Term } from "../../calculi/coercions/syntax.ts";
import { isSyntacticValue } from "../../calculi/coercions/terms.ts";
import { writeScheme } from "../../calculi/coercions/written-types.ts";
import { definitionsWithClients, purePrograms } from "../../generators/coercions/index.ts";
import { type Domain, fragmentOf } from "../../generators/engine/index.ts";
import { reject } from "../../kernel/index.ts";
import {
  discarded,
  type Finding,
  passed,
  refuted,
  type Theorem,
  type Trial,
  theorem,
} from "../schemas/index.ts";
import { canonical } from "./canonical.ts";
import {
  closedPure,
  completed,
  fuel,
  has,
  monomorphic,
  runCompletion,
  underPolicy,
  uses,
  withPolicy,
} from "./domains.ts";
import { showing, untypedAt } from "./inference.ts";
import { observePure } from "./interpreter.ts";

/** The completion may fail only if the pure program does. */
function judgeSafety(pure: Term, completion: Term, trial: Trial, isTest: boolean): Finding {
  const expected = observePure(pure, fuel);
  if (expected.outcome === "timeout") return discarded("the pure run did not end");
  if (expected.outcome === "error") return passed(false);
  trial.tag("the pure run succeeds");
  const run = runCompletion(completion);
  trial.observe(run);
  if (run.outcome === "timeout") return discarded("the completion ran out of fuel");
  if (run.outcome === "value") return passed(isTest);
  return refuted({
    kind: "avoidable error",
    reason: "the completion fails where the pure program succeeds",
    step: run.steps.length,
    rule: run.steps.at(-1)?.rule,
    expected: expected.result,
    actual: run.error?.message ?? "stuck",
    related: showing(completion),
  });
}

function safe(id: string, which: string, over: Domain<Program, Inferred>): Theorem {
  return theorem({
    id,
    from: "Definition 1",
    claim: `${which} raises a type error only if the pure program does.`,
    nonVacuousWhen: "the pure run succeeds, and the completion has a check or err",
    over,
    check: ({ term }, { closed }, trial) => judgeSafety(term, closed, trial, has(closed, "check", "err")),
  });
}

interface Linked {
  readonly definition: Term;
  readonly client: Term;
  readonly whole: Term;
}

/** The client is inferred from the written scheme of the definition, and from nothing else about it. */
function inferApart({ term, policy }: Program): Linked {
  if (term.kind !== "let" || !isSyntacticValue(term.bound)) return reject("not a definition and a client");
  const { completion: definition, scheme } = infer(term.bound, { policy, hasClients: true });
  const { closed: client } = infer(term.body, { policy, imports: { [term.name]: writeScheme(scheme) } });
  return { definition, client, whole: letIn(term.name, definition, client) };
}

function polymorphicallySafe(id: string, policy: Policy): Theorem {
  const pure = underPolicy(policy, closedPure(definitionsWithClients(policy)));
  return theorem({
    id,
    from: "Definition 1",
    claim: `A definition inferred alone under the ${policy} policy is safe for every client inferred against its scheme.`,
    nonVacuousWhen:
      "the pure run succeeds, and the client passes a coercion or a tag that the definition never builds",
    over: { ...pure, admit: (program) => pure.admit(program) ?? inferApart(program) },
    check({ term }, { definition, client, whole }, trial) {
      const built = new Set(syntax.nodes(definition).map(({ kind }) => kind));
      const isForeign = (M: Term): boolean => ["bool", "num", "nil"].includes(M.kind) && !built.has(M.kind);
      const isTest = syntax
        .nodes(client)
        .some((M) => M.kind === "instantiate" || (M.kind === "app" && isForeign(M.arg)));
      return untypedAt(whole) ?? judgeSafety(term, whole, trial, isTest);
    },
  });
}

/** Without case 2, sources alone decide every coercion: none is a tag or a parameter. */
const settledBySources = fragmentOf(
  monomorphic("aggressive"),
  "sources do not settle every variable",
  ({ term }) => !has(infer(term, { policy: "faithful" }).completion, "tag", "param"),
);

const definitelyCorrect = theorem({
  id: "definitely-correct",
  from: "Abstract",
  claim: "If a completion has no check and no error coercion, the pure program raises no type error.",
  nonVacuousWhen: "the completion has neither",
  over: completed(purePrograms()),
  check({ term }, { closed }) {
    if (has(closed, "check", "err")) return passed(false);
    if (observePure(term, fuel).outcome !== "error") return passed(true);
    return refuted({ kind: "unforeseen error", reason: "the pure program fails", related: showing(closed) });
  },
});

const definitelyIncorrect = theorem({
  id: "definitely-incorrect",
  from: "Abstract",
  claim:
    "Under the faithful policy, without let or define, a run reaches err only if the pure program fails.",
  nonVacuousWhen: "the completion has an error coercion",
  over: monomorphic("faithful"),
  check({ term }, { closed }, trial) {
    if (!has(closed, "err")) return passed(false);
    const isReached = uses(runCompletion(closed), "E-Err");
    trial.tag(isReached ? "err is reached" : "err is dead code");
    if (!isReached || observePure(term, fuel).outcome === "error") return passed(true);
    return refuted({
      kind: "false alarm",
      reason: "the pure program does not fail",
      related: showing(closed),
    });
  },
});

const canonicalCompletion = theorem({
  id: "canonical-completion",
  claim:
    "The completion that tags and checks everything has the type Dyn, and ends as the pure program does.",
  nonVacuousWhen: "a tag is checked",
  over: closedPure(purePrograms()),
  check({ term }, _, trial) {
    const completion = canonical(term);
    const failure = untypedAt(completion, { signatures: [], type: dyn });
    if (failure) return failure;
    const run = runCompletion(completion);
    trial.observe(run);
    if (run.outcome === "timeout") return discarded("the completion ran out of fuel");
    const { outcome, result } = observePure(term, fuel);
    const actual = run.outcome === "value" ? showDatum(run.last.term) : "";
    if (outcome === run.outcome && result === actual) return passed(uses(run, "E-Check", "E-CheckFail"));
    return refuted({
      kind: "disagreement",
      reason: "the canonical completion and the pure program disagree",
      expected: result || outcome,
      actual: actual || run.outcome,
      related: showing(completion),
    });
  },
});

const keepsFailures = theorem({
  id: "keeps-failures",
  from: "§5.7",
  claim: "If the pure program fails or loops, its inferred completion gives no value.",
  nonVacuousWhen: "the pure program fails or loops",
  over: completed(purePrograms({ mixing: 0.6 })),
  check({ term }, { closed }) {
    const { outcome } = observePure(term, fuel);
    if (outcome === "value") return passed(false);
    const run = runCompletion(closed);
    if (run.outcome !== "value") return passed(true);
    const [reason, actual] = ["the completion skips what the pure program does", showDatum(run.last.term)];
    return refuted({ kind: "skipped", reason, expected: outcome, actual, related: showing(closed) });
  },
});

export const safetyTheorems: Theorem[] = [
  safe("safe", "A completion inferred under the aggressive policy", withPolicy("aggressive")),
  safe("safe-faithful", "A completion inferred under the faithful policy", withPolicy("faithful")),
  safe("safe-monomorphic", "Without let or define, a faithful completion", monomorphic("faithful")),
  safe(
    "safe-when-sources-settle",
    "Where sources settle every variable, an aggressive completion",
    settledBySources,
  ),
  polymorphicallySafe("polymorphically-safe", "aggressive"),
  polymorphicallySafe("polymorphically-safe-faithful", "faithful"),
  definitelyCorrect,
  definitelyIncorrect,
  keepsFailures,
  canonicalCompletion,
];
