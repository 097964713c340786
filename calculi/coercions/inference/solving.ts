// Stages 4 and 5: cycle elimination, and solving each type variable from its sources and sinks.
import { given, judgment, metafunction } from "../../../kernel/index.ts";
import { strongComponents } from "../strong-components.ts";
import type { Policy } from "../syntax.ts";
import { type Arrow, find, type Head } from "../type-graph.ts";
import {
  bit,
  componentOf,
  type FlowGraph,
  type FlowNode,
  type HeadSet,
  hasSeveral,
  onlyHead,
} from "./flow-graph.ts";

export type Solution = Head | "parameter";

/** One direction of the graph, as seen from a variable: towards its sources, or towards its sinks. */
interface Side {
  /** src(α) or snk(α). Closure has made equal constructors equal types, so their heads say enough. */
  ends: HeadSet;
  readonly neighbours: Variable[];
}

export interface Variable {
  readonly node: FlowNode;
  readonly src: Side;
  readonly snk: Side;
  solution: Solution;
}

function variablesOn(edges: readonly Arrow<FlowNode>[]): Map<FlowNode, Variable> {
  const variables = new Map<FlowNode, Variable>();
  const at = (node: FlowNode): Variable => {
    const known = variables.get(node);
    if (known) return known;
    const [src, snk] = [
      { ends: 0, neighbours: [] },
      { ends: 0, neighbours: [] },
    ];
    const variable: Variable = { node, src, snk, solution: "parameter" };
    variables.set(node, variable);
    return variable;
  };
  for (const edge of edges) {
    const [low, high] = [find(edge.from), find(edge.to)];
    if (low.head && !high.head) at(high).src.ends |= bit[low.head];
    else if (high.head && !low.head) at(low).snk.ends |= bit[high.head];
    else if (!low.head && low !== high) {
      at(low).snk.neighbours.push(at(high));
      at(high).src.neighbours.push(at(low));
    }
  }
  return variables;
}

/** Stage 4. Gives the variables that remain, each after all those that it reaches. */
export const collapseCycles = metafunction(
  "cycle elimination",
  { from: "§5.4" },
  (edges: readonly Arrow<FlowNode>[]): Variable[] => {
    const cycles = strongComponents(variablesOn(edges).values(), ({ snk }) => snk.neighbours);
    if (cycles.every((members) => members.length === 1)) return cycles.flat();
    const merged = cycles.map((members) => members.map(({ node }) => node).reduce(identify));
    const remaining = variablesOn(edges);
    return merged.flatMap((node) => remaining.get(node) ?? []);
  },
);

function identify(left: FlowNode, right: FlowNode): FlowNode {
  const [kept, other] = [find(left), find(right)];
  if (kept !== other) other.link = kept;
  return kept;
}

const showEnds = (set: HeadSet): string =>
  `{${Object.entries(bit)
    .flatMap(([name, member]) => (set & member ? [name] : []))
    .join(", ")}}`;

/** The first case that applies wins. */
export const solve = judgment<(src: HeadSet, snk: HeadSet, policy: Policy) => Solution>("solving", {
  from: "§5.5",
  show: (solution, src, snk) => `src(α) = ${showEnds(src)}, snk(α) = ${showEnds(snk)} ⊢ α is ${solution}`,
});

export const R1 = solve.rule("R1", {}, (src) => onlyHead(src));

export const R2 = solve.rule(
  "R2",
  {},
  (_, snk, policy) => given("the policy is aggressive", policy === "aggressive") && onlyHead(snk),
);

const isOpen = (ends: HeadSet): boolean => (ends & bit.variable) !== 0 && !hasSeveral(ends);

export const R3 = solve.rule(
  "R3",
  {},
  (src, snk) =>
    given("src(α) or snk(α) has a variable and at most one constructor", isOpen(src) || isOpen(snk)) &&
    "parameter",
);

export const R4 = solve.rule(
  "R4",
  {},
  (src, snk) =>
    given("src(α) and snk(α) each have two constructors", hasSeveral(src) && hasSeveral(snk)) && "Σ",
);

/** Without R2, no case covers a variable that has sources of two tags and sinks of one. */
export const Otherwise = solve.rule("R-Otherwise", { ours: true }, () => "Σ");

/** Finds src and snk in one pass each, and chooses a solution for every variable. It changes no type. */
export function decide(sinksFirst: readonly Variable[], policy: Policy): void {
  const gather = (order: readonly Variable[], direction: "src" | "snk"): void => {
    for (const variable of order) {
      const side = variable[direction];
      for (const neighbour of side.neighbours) side.ends |= neighbour[direction].ends;
      side.ends ||= bit.variable;
    }
  };
  gather(sinksFirst, "snk");
  gather(sinksFirst.toReversed(), "src");
  for (const variable of sinksFirst) variable.solution = solve(variable.src.ends, variable.snk.ends, policy);
}

/**
 * R3 unifies a parameter with all the variables among its sources, or sinks. Listing them would be quadratic,
 * so each variable on the way keeps one that stands for all of its own.
 */
function unifyWithEnds(endsFirst: readonly Variable[], direction: "src" | "snk"): void {
  const onTheWay = new Set(endsFirst.filter(({ solution }) => solution === "parameter"));
  for (const variable of onTheWay) {
    for (const neighbour of variable[direction].neighbours)
      if (neighbour[direction].ends & bit.variable) onTheWay.add(neighbour);
  }
  const standIns = new Map<Variable, FlowNode>();
  for (const variable of endsFirst) {
    const { ends, neighbours } = variable[direction];
    if (!(ends & bit.variable) || !onTheWay.has(variable)) continue;
    const found = neighbours.flatMap((neighbour) => standIns.get(neighbour) ?? []);
    const standIn = found.length === 0 ? variable.node : found.reduce(identify);
    standIns.set(variable, standIn);
    if (variable.solution === "parameter") identify(standIn, variable.node);
  }
}

/** Gives a variable the type with this constructor in its component. There is no occurs check. */
export const assign = metafunction(
  "α := τ",
  { from: "§5.5" },
  (α: FlowNode, head: Head, graph: FlowGraph): void => {
    const component = componentOf(α);
    const argumentsOf = (tc: "pair" | "procedure"): readonly FlowNode[] => {
      component[tc] ??= [graph.makeAt(component.level), graph.makeAt(component.level)];
      return component[tc];
    };
    α.head = head;
    component.heads |= bit[head];
    if (head === "Σ") α.args = [...argumentsOf("pair"), ...argumentsOf("procedure")];
    else if (head === "pair" || head === "procedure") α.args = argumentsOf(head);
  },
);

export function commit(sinksFirst: readonly Variable[], graph: FlowGraph): void {
  unifyWithEnds(sinksFirst, "snk");
  unifyWithEnds(sinksFirst.toReversed(), "src");
  for (const { node, solution } of sinksFirst)
    if (solution !== "parameter") assign(find(node), solution, graph);
}
