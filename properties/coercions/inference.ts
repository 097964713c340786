// The claims about what inference accepts and produces.
import { graphOf, hasInstance } from "../../calculi/coercions/context.ts";
import { type Inferred, infer, withAllParameters } from "../../calculi/coercions/inference/index.ts";
import { checkMl, type Dialect } from "../../calculi/coercions/ml/typing.ts";
import { showForms, showScheme } from "../../calculi/coercions/printer.ts";
import { type Program, type Scheme, syntax, type Tag, type Term } from "../../calculi/coercions/syntax.ts";
import { erase } from "../../calculi/coercions/terms.ts";
import { translate } from "../../calculi/coercions/translation.ts";
import { find } from "../../calculi/coercions/type-graph.ts";
import { typeOf } from "../../calculi/coercions/typing.ts";
import { writeScheme } from "../../calculi/coercions/written-types.ts";
import { procedures, purePrograms } from "../../generators/coercions/index.ts";
import { fragmentOf } from "../../generators/engine/index.ts";
import { attempt, describeRejection, orRejection, Rejection } from "../../kernel/index.ts";
import { type Finding, passed, refuted, type Theorem, theorem, type Violation } from "../schemas/index.ts";
import { closedPure, completed, has } from "./domains.ts";

export const showing = (completion: Term): Violation["related"] => ({
  label: "completion",
  program: showForms(completion),
});

const isMlTypable = ({ term }: Program, dialect: Dialect): boolean =>
  attempt(() => checkMl(translate(term).whole, dialect)) === true;

/** Undefined if Fig. 1 gives the completion this scheme, or any scheme if none is given. */
export function untypedAt(completion: Term, scheme?: Scheme): Finding | undefined {
  const typed = orRejection(() => typeOf(completion));
  const isRejected = typed instanceof Rejection;
  if (!isRejected && (!scheme || hasInstance(typed.principal, graphOf(scheme)))) return undefined;
  return refuted({
    kind: "ill typed",
    reason: isRejected ? "Fig. 1 rejects the completion" : "the completion lacks the type",
    expected: scheme ? showScheme(scheme) : "a type",
    actual: isRejected ? describeRejection(typed) : showScheme(writeScheme(typed.principal)),
    related: showing(completion),
  });
}

const liberal = theorem({
  id: "liberal",
  from: "Abstract",
  claim: "Inference completes every closed pure program, and the completion erases to that program.",
  nonVacuousWhen: "the program is not typable in ML",
  over: closedPure(purePrograms()),
  check(program) {
    const inferred = orRejection(() => infer(program.term, program));
    if (inferred instanceof Rejection) {
      const actual = describeRejection(inferred);
      return refuted({
        kind: "rejected",
        reason: "inference rejects the program",
        expected: "a completion",
        actual,
      });
    }
    if (syntax.equal(erase(inferred.completion), program.term)) return passed(!isMlTypable(program, {}));
    const reason = "the completion erases to another program";
    return refuted({ kind: "another program", reason, related: showing(inferred.completion) });
  },
});

const sound = theorem({
  id: "inference-sound",
  from: "§5",
  claim: "Fig. 1 gives the inferred completion the inferred scheme.",
  nonVacuousWhen: "the completion has a coercion",
  over: completed(purePrograms()),
  check(_, { completion, scheme }, trial) {
    const traits = {
      tag: "a tag",
      check: "a check",
      err: "err",
      param: "a parameter",
      onArrow: "c → d",
      mu: "a written μ",
    };
    const kinds = new Set<string>(syntax.nodes(completion).map(({ kind }) => kind));
    for (const [kind, trait] of Object.entries(traits)) if (kinds.has(kind)) trial.tag(`has ${trait}`);
    const failure = untypedAt(completion, writeScheme(scheme));
    if (!failure && typeOf(completion).isRecursive()) trial.tag("has a recursive type");
    return failure ?? passed(kinds.has("coerce"));
  },
});

const allParameters = theorem({
  id: "all-parameters",
  from: "§5.2",
  claim: "After stage 2, the completion in which every coercion variable is a parameter is well typed.",
  nonVacuousWhen: "it has several parameters",
  over: closedPure(purePrograms()),
  check({ term }) {
    const { completion, scheme } = withAllParameters(term);
    return untypedAt(completion, writeScheme(scheme)) ?? passed(scheme.signatures.length > 1);
  },
});

function conservative(id: string, language: string, dialect: Dialect): Theorem {
  return theorem({
    id,
    from: "Abstract",
    claim: `A program that is typable in ${language} gets no tag, check or error coercion.`,
    nonVacuousWhen: "a let-bound variable with a coercion parameter is used",
    over: fragmentOf(completed(purePrograms({ mixing: 0 })), "not typable in ML", (program) =>
      isMlTypable(program, dialect),
    ),
    check(_, { completion }) {
      if (!has(completion, "tag", "check", "err")) return passed(has(completion, "instantiate"));
      const reason = "an ML-typable program gets a run-time type operation";
      return refuted({ kind: "type operation", reason, related: showing(completion) });
    },
  });
}

/** The tags that the parameter of a lambda must have where it is directly tested, called, added or taken apart. */
function demandedTags(term: Term): Set<Tag> {
  if (term.kind !== "lambda") return new Set();
  const marker: Term = { kind: "nil" };
  const demands = syntax.nodes(syntax.substitute(term.body, term.param, marker)).flatMap((M): Tag[] => {
    if (M.kind === "if" && M.test === marker) return ["boolean"];
    if (M.kind === "app" && M.fun === marker) return ["procedure"];
    if (M.kind === "unary" && M.op !== "null?" && M.arg === marker) return ["pair"];
    return M.kind === "binary" && M.op === "+" && (M.left === marker || M.right === marker) ? ["number"] : [];
  });
  return new Set(demands);
}

const twoUses = theorem({
  id: "two-uses-make-a-sum",
  from: "§7",
  claim: "A parameter that is used at two different tags has a sum type, as x has in the example g.",
  nonVacuousWhen: "the parameter is used at two tags",
  over: completed(procedures),
  check({ term }, { scheme, completion }: Inferred) {
    if (demandedTags(term).size < 2) return passed(false);
    const [domain] = find(scheme.type).args;
    if (domain && find(domain).head === "Σ") return passed(true);
    return refuted({
      kind: "no sum",
      reason: "the parameter's type is not a sum",
      expected: "Σ→…",
      actual: showScheme(writeScheme(scheme, true)),
      related: showing(completion),
    });
  },
});

export const inferenceTheorems: Theorem[] = [
  liberal,
  sound,
  allParameters,
  conservative("conservative", "Hindley-Milner", {}),
  conservative("conservative-value-restriction", "ML with the value restriction", { valueRestriction: true }),
  twoUses,
];
