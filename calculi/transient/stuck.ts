import { judgment, redexFinder } from "../../kernel/index.ts";
import { fetch, type Heap, isValue, type Origin, type Term, target } from "./target.ts";

/** `stuck p`, for a redex. Our copy of the figure is illegible. */
export const stuck = judgment<(redex: Term, σ: Heap) => Origin>("stuck", { from: "Fig. 8", ours: true });

stuck.rule("stuck: n v", { on: "app" }, ({ fun, origin }) => fun.kind === "num" && origin);
stuck.rule("stuck: cell v", { on: "app" }, ({ fun, origin }, σ) => fetch(σ, fun)?.kind === "cell" && origin);
stuck.rule("stuck: a + v", { on: "add" }, ({ left, origin }) => left.kind === "address" && origin);
stuck.rule("stuck: n + a", { on: "add" }, ({ right, origin }) => right.kind === "address" && origin);
stuck.rule("stuck: !n", { on: "deref" }, ({ cell, origin }) => cell.kind === "num" && origin);
stuck.rule(
  "stuck: !function",
  { on: "deref" },
  ({ cell, origin }, σ) => fetch(σ, cell)?.kind === "code" && origin,
);
stuck.rule("stuck: n := v", { on: "assign" }, ({ cell, origin }) => cell.kind === "num" && origin);
stuck.rule(
  "stuck: function := v",
  { on: "assign" },
  ({ cell, origin }, σ) => fetch(σ, cell)?.kind === "code" && origin,
);

function operandsOf(term: Term): Term[] {
  if (term.kind === "fun") return [];
  if (term.kind === "let") return [term.bound];
  return target.children(term).filter((child): child is Term => target.constructorOf(child).sort === "term");
}

/** The subterm in evaluation position. */
export const redexOf = redexFinder(operandsOf, isValue);
