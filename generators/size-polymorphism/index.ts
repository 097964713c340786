import { syntax, type Term } from "../../calculi/size-polymorphism/syntax.ts";
import type { Generator } from "../engine/index.ts";
import { wellTyped } from "./terms.ts";
import { rerefined } from "./types.ts";

export { constraints } from "./sizes.ts";
export { wellTyped };

/** Sometimes one annotation gets other refinements. Only the checker can say if the program is still typed. */
export const nearlyTyped: Generator<Term> = (choose) => {
  const e = wellTyped(choose);
  const annotated = choose.chance(0.4) ? syntax.nodes(e).filter((node) => "annotation" in node) : [];
  if (annotated.length === 0) return e;
  const target = choose.pick(annotated);
  const edited = { ...target, annotation: rerefined(choose, target.annotation) };
  return syntax.rewrite(e, (node) => (node === target ? edited : node));
};
