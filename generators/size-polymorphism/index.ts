import { isTerm, syntax, type Term } from "../../calculi/size-polymorphism/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { emptyScope } from "./scope.ts";
import { closedLeaf, wellTyped } from "./terms.ts";
import { rerefined, someType } from "./types.ts";

export { constraints } from "./sizes.ts";
export { wellTyped };

function slipped(choose: Choices, e: Term): Term {
  if (e.kind === "coerce") return { ...e, term: closedLeaf(choose, someType(choose, emptyScope, 1)) };
  return "annotation" in e ? { ...e, annotation: rerefined(choose, e.annotation) } : e;
}

/**
 * Sometimes one annotation gets other refinements, or one coercion an operand of any type. Only the checker can
 * say if the program is still typed.
 */
export const nearlyTyped: Generator<Term> = (choose) => {
  const e = wellTyped(choose);
  if (!choose.chance(0.5)) return e;
  const terms = syntax.nodes(e).filter(isTerm);
  const places = terms.filter(
    choose.chance(0.3) ? ({ kind }) => kind === "coerce" : (node) => "annotation" in node,
  );
  if (places.length === 0) return e;
  const target = choose.pick(places);
  const edited = slipped(choose, target);
  return syntax.rewrite(e, (node) => (node === target ? edited : node));
};
