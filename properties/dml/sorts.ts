import { inum } from "../../calculi/dml/build.ts";
import { membership, type Signature } from "../../calculi/dml/context.ts";
import { showTerm, showType } from "../../calculi/dml/printer.ts";
import { instantiate } from "../../calculi/dml/signature.ts";
import { type AnyNode, type Index, type Sort, syntax, type Term } from "../../calculi/dml/syntax.ts";
import { passed, refuted, theorem } from "../schemas/index.ts";
import { fragments } from "./domains.ts";
import { groundValue } from "./oracles.ts";

/** The nodes that are under no index binder, so that their indices are closed and nothing is assumed. */
function outermost(node: AnyNode): AnyNode[] {
  const binds = ["ilam", "clause", "unpack"].includes(node.kind);
  return [node, ...(binds ? [] : syntax.children(node).flatMap(outermost))];
}

/** The indices that a term passes, each with the sort that is asked of it. */
function sortedIndices(e: Term, S: Signature): [Index, Sort][] {
  if (e.kind === "iapp" && e.fun.kind === "ilam") return [[e.index, e.fun.sort]];
  const declared = e.kind === "con" && S.constructors.get(e.name);
  if (e.kind !== "con" || !declared) return [];
  const found: [Index, Sort][] = [];
  instantiate(declared, ({ position, sort }) => {
    const i = e.indices[position] ?? inum(0);
    found.push([i, sort]);
    return i;
  });
  return found;
}

export const wellSorted = theorem({
  id: "well-sorted",
  claim: "A typed program has a closed type, and by evaluation each of its closed indices is in its sort.",
  nonVacuousWhen: "the program passes a closed index",
  over: fragments,
  effort: 4,
  check(_, { term, type, S }) {
    if (syntax.freeVariables(type, "index").size > 0)
      return refuted({
        kind: "escape",
        reason: "an index variable escapes into the type",
        actual: showType(type),
      });
    const passing = outermost(term).filter((node) => node.kind === "con" || node.kind === "iapp");
    const stray = passing.find((e) =>
      sortedIndices(e, S).some(([i, γ]) => membership(i, γ).some((P) => groundValue(P) === false)),
    );
    if (stray)
      return refuted({ kind: "sort", reason: "an index is outside its sort", actual: showTerm(stray) });
    return passed(passing.some((e) => sortedIndices(e, S).length > 0));
  },
});
