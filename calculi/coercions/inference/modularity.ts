// The repairs that make a definition safe for clients that inference has not seen.
import { onCycles } from "../strong-components.ts";
import { type Coercion, compose, id, onArrow, onPair } from "../syntax.ts";
import { type Arrow, find } from "../type-graph.ts";
import {
  argumentsIn,
  bit,
  type Component,
  componentOf,
  type FlowGraph,
  type FlowNode,
} from "./flow-graph.ts";
import { type BoundTerm, type FlowScheme, isLocal } from "./generalisation.ts";
import { tagOf } from "./identification.ts";
import { copierFor, flowLater, flowSignature, type Instance, isQuantified, type Later } from "./instances.ts";
import { assign } from "./solving.ts";

/** Whether values at a position of a definition's type go out to the client, or come in from it. */
type Direction = "out" | "in";

const opposite = (direction: Direction): Direction => (direction === "out" ? "in" : "out");

/** A variable sink wherever a value can go out to a client, and a variable source wherever one can come in. */
export function openEnds({ type, graph }: BoundTerm): Arrow<FlowNode>[] {
  const edges: Arrow<FlowNode>[] = [];
  const seen = { out: new Set<FlowNode>(), in: new Set<FlowNode>() };
  const pending: [FlowNode, Direction][] = [[type, "out"]];
  for (const [position, direction] of pending) {
    const node = find(position);
    if (!isLocal(node, graph) || seen[direction].has(node)) continue;
    seen[direction].add(node);
    const component = componentOf(node);
    const client = graph.variableIn(component);
    if (!node.head) edges.push(direction === "out" ? { from: node, to: client } : { from: client, to: node });

    // The parts of a client's value matter only if the definition takes it apart, and dually.
    const crossing = component.heads & bit.Σ ? ~0 : direction === "out" ? component.built : component.used;
    if (crossing & bit.pair) for (const part of component.pair ?? []) pending.push([part, direction]);
    const [domain, range] = component.procedure ?? [];
    if (crossing & bit.procedure && domain && range)
      pending.push([domain, opposite(direction)], [range, direction]);
  }
  return edges;
}

/**
 * No coercion reaches under a sum or round a recursive type, so a client could not adapt a constructor there.
 * Those positions become sums, which hold any value.
 */
export function sumsWhereUnadaptable(exposed: ReadonlySet<Component>, graph: FlowGraph): void {
  const tagged = (nodes: readonly FlowNode[]): FlowNode[] =>
    nodes.map(find).filter((node) => tagOf(node) && isLocal(node, graph));
  const positions = tagged([...exposed].flatMap(argumentsIn));
  for (const node of onCycles(positions, ({ args }) => tagged(args))) assign(node, "Σ", graph);

  const withSums = new Set([...exposed].filter(({ heads }) => heads & bit.Σ));
  for (const component of withSums) {
    for (const node of tagged(argumentsIn(component))) {
      assign(node, "Σ", graph);
      withSums.add(componentOf(node));
    }
  }
}

/** The client's side of a position, and the coercion between it and the definition's side. */
interface View {
  readonly type: FlowNode;
  readonly coercion: Later;
}

function inSequence(...steps: Later[]): Later {
  return () =>
    steps
      .map((step) => step())
      .reduce((first, second) => (first === id ? second : second === id ? first : compose(second, first)));
}

function induced(build: (c: Coercion, d: Coercion) => Coercion, left: View, right: View): Later {
  let known: Coercion | undefined;
  return () => {
    if (known) return known;
    const [c, d] = [left.coercion(), right.coercion()];
    known = c === id && d === id ? id : build(c, d);
    return known;
  };
}

/** An instance in which each nested constructor is a fresh variable, joined to that constructor by an edge. */
export function adaptableInstance(σ: FlowScheme, graph: FlowGraph): Instance {
  const copy = copierFor(σ, graph);
  const views = { out: new Map<FlowNode, View>(), in: new Map<FlowNode, View>() };
  const isAdaptable = (node: FlowNode): boolean => tagOf(node) !== undefined && isQuantified(node, σ);

  function outermost(position: FlowNode, direction: Direction): View {
    const node = find(position);
    const [first, second] = node.args;
    if (!isAdaptable(node)) return { type: copy(node), coercion: () => id };
    if (!first || !second) return { type: graph.make(node.head), coercion: () => id };
    const isPair = node.head === "pair";
    const [left, right] = [
      nested(first, isPair ? direction : opposite(direction)),
      nested(second, direction),
    ];
    const type = graph.make(node.head, [left.type, right.type]);
    return { type, coercion: induced(isPair ? onPair : onArrow, left, right) };
  }

  function nested(position: FlowNode, direction: Direction): View {
    const node = find(position);
    if (!isAdaptable(node)) return outermost(node, direction);
    const known = views[direction].get(node);
    if (known) return known;
    const [inner, type] = [outermost(node, direction), graph.make()];
    const coercion =
      direction === "out"
        ? inSequence(inner.coercion, flowLater(inner.type, type, graph))
        : inSequence(flowLater(type, inner.type, graph), inner.coercion);
    views[direction].set(node, { type, coercion });
    return { type, coercion };
  }

  const coercions = σ.signatures.map(({ from, to }) => {
    const [low, high] = [outermost(from, "out"), outermost(to, "in")];
    return inSequence(low.coercion, flowSignature(low.type, high.type, graph), high.coercion);
  });
  const { type, coercion: adapter } = outermost(σ.type, "out");
  return { type, coercions, adapter };
}
