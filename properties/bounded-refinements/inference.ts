import { Context, embed, sortOfType } from "../../calculi/bounded-refinements/context.ts";
import { infer } from "../../calculi/bounded-refinements/inference.ts";
import { openRefinement, syntax, type Term } from "../../calculi/bounded-refinements/syntax.ts";
import { translate } from "../../calculi/bounded-refinements/translation.ts";
import { typing } from "../../calculi/bounded-refinements/typing.ts";
import { describeRejection, Env, orRejection, Rejection } from "../../kernel/index.ts";
import { type Formula, logic, valid } from "../../kernel/logic/index.ts";
import { passed, refuted, theorem } from "../schemas/index.ts";
import { exactPrograms } from "./domains.ts";

/** The body of a concrete refinement, whose free variables the generator makes integers. */
function formulaOf(φ: Term): Formula[] {
  const { parameters, r } = openRefinement(φ);
  const variables = Env.of<Formula>([
    ...[...syntax.freeVariables(φ, "term")].map((x) => [x, logic.variable(x)] as const),
    ...parameters.flatMap(({ name, type }) =>
      type.kind === "base" ? [[name, logic.variable(name, sortOfType(type))] as const] : [],
    ),
  ]);
  const formula = embed(r, new Context(), variables);
  return formula ? [formula] : [];
}

export const inference = theorem({
  id: "inference",
  from: "§3.6",
  claim:
    "With the instantiations of a well-typed program erased and kept as qualifiers, the constraints are Horn and " +
    "have a solution, and the explicit checker accepts it.",
  nonVacuousWhen: "some κ is neither true nor false",
  over: { ...exactPrograms, maxSize: 6, generatedOnly: true },
  check(e) {
    const hints = syntax.nodes(e).flatMap((node) => (node.kind === "papp" ? formulaOf(node.φ) : []));
    const erased = syntax.rewrite(e, (node) =>
      node.kind === "papp" ? { kind: "infer", fun: node.fun } : node,
    );
    const inferred = orRejection(() => infer(translate(erased).target, hints));
    if (inferred instanceof Rejection)
      return refuted({
        kind: "no constraints",
        reason: `there are no Horn constraints (${describeRejection(inferred)})`,
      });
    if (inferred.failure)
      return refuted({
        kind: "no solution",
        reason: "no solution is found",
        actual: inferred.failure.notes.join("; "),
      });
    const type = orRejection(() => typing(inferred.term, new Context()));
    if (type instanceof Rejection)
      return refuted({
        kind: "wrong solution",
        reason: `the solution is rejected (${describeRejection(type)})`,
      });
    return passed(
      [...inferred.solution.values()].some(
        (kept) => kept.length > 0 && valid(kept, logic.false).answer === "no",
      ),
    );
  },
});
