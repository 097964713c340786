import { metafunction } from "../../../kernel/index.ts";
import { type Coercion, id } from "../syntax.ts";
import { copier, find, mapCoercive } from "../type-graph.ts";
import { componentOf, type FlowGraph, type FlowNode } from "./flow-graph.ts";
import type { FlowScheme } from "./generalisation.ts";

/** A coercion that is known once the graph has been solved. */
export type Later = () => Coercion;

/** One use of a variable, which will be completed as `[adapter]x{c₁}…{cₙ}`. */
export interface Instance {
  readonly type: FlowNode;
  readonly coercions: readonly Later[];
  readonly adapter: Later;
}

export function flowLater(from: FlowNode, to: FlowNode, graph: FlowGraph): Later {
  const edge = graph.flow(from, to);
  return () => edge.coercion ?? id;
}

/**
 * The edge for one signature of an instance. The definition made α ⇝ τ a parameter since it may never run,
 * so the instance of α keeps a discard.
 */
export function flowSignature(from: FlowNode, to: FlowNode, graph: FlowGraph): Later {
  if (!find(from).head) graph.discard(from);
  return flowLater(from, to, graph);
}

export const isQuantified = (node: FlowNode, σ: FlowScheme): boolean => componentOf(node).level > σ.level;

export const copierFor = (σ: FlowScheme, graph: FlowGraph): ((node: FlowNode) => FlowNode) =>
  copier(graph.make, (node) => !isQuantified(node, σ));

/** A use copies the scheme, and adds its signatures to the graph as edges. */
export const instanceOf = metafunction(
  "instance",
  { from: "§5.1", ours: true },
  (σ: FlowScheme, graph: FlowGraph): Instance => {
    const { signatures, type } = mapCoercive(σ, copierFor(σ, graph));
    return {
      type,
      coercions: signatures.map(({ from, to }) => flowSignature(from, to, graph)),
      adapter: () => id,
    };
  },
);
