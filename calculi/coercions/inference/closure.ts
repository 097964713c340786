// Stage 3: the simple value flow closure.
import { metafunction, reject } from "../../../kernel/index.ts";
import { find } from "../type-graph.ts";
import { bit, type Component, componentOf, type Edge, type FlowNode, lower } from "./flow-graph.ts";

export type Equation = readonly [FlowNode, FlowNode];
type Compound = "pair" | "procedure";

const from = "§5.3";
const compounds: readonly Compound[] = ["pair", "procedure"];

/** What follows when two components meet: their nodes with the constructor `tc` have equal arguments. */
export const closureCondition = metafunction(
  "simple value flow closure",
  { from },
  (tc: Compound, a: Component, b: Component): Equation[] =>
    (a[tc] ?? []).flatMap((α, index) => {
      const β = b[tc]?.[index];
      return β ? [[α, β]] : [];
    }),
);

function connect(left: Component, right: Component, pending: Equation[]): void {
  if (left === right) return;
  const [large, small] = left.size >= right.size ? [left, right] : [right, left];
  if (large.level > small.level) lower(large, small.level);
  if (small.level > large.level) lower(small, large.level);
  for (const tc of compounds) {
    if (large[tc] && small[tc]) pending.push(...closureCondition(tc, large, small));
    large[tc] ??= small[tc];
  }
  small.parent = large;
  large.size += small.size;
  large.heads |= small.heads;
  large.built |= small.built;
  large.used |= small.used;
}

/** Contracts two nodes. That joins their components, which may call for more equations. */
export const contract = metafunction(
  "contraction",
  { from },
  ([left, right]: Equation, pending: Equation[]): void => {
    const [a, b] = [find(left), find(right)];
    if (a === b) return;
    if (a.head && b.head && a.head !== b.head) reject("the types that closure equates have one constructor");
    connect(componentOf(a), componentOf(b), pending);
    if (a.head) b.link = a;
    else a.link = b;
  },
);

export function close(edges: readonly Edge[]): void {
  const pending: Equation[] = [];
  for (const edge of edges) {
    const [low, high] = [find(edge.from), find(edge.to)];
    if (low.head) componentOf(low).built |= bit[low.head];
    if (high.head) componentOf(high).used |= bit[high.head];
    connect(componentOf(low), componentOf(high), pending);
    for (let equation = pending.pop(); equation; equation = pending.pop()) contract(equation, pending);
  }
}
