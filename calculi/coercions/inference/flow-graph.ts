// The value flow graph of §5.3. One union-find holds equal types, and a second the weakly connected components.
import { type Coercion, id, tags } from "../syntax.ts";
import { type Arrow, find, type GraphNode, type Head, type Make } from "../type-graph.ts";

/** A set of type constructors, and perhaps "some variable", as bits. */
export type HeadSet = number;

export const bit = { boolean: 1, number: 2, nil: 4, pair: 8, procedure: 16, Σ: 32, variable: 64 } as const;
const heads: readonly Head[] = [...tags, "Σ"];

/** The constructor, if the set holds that one and nothing else. */
export const onlyHead = (set: HeadSet): Head | undefined => heads.find((head) => bit[head] === set);

/** Whether the set holds two different constructors. A sum stands for all of them. */
export function hasSeveral(set: HeadSet): boolean {
  const constructors = set & ~bit.variable;
  return (constructors & bit.Σ) !== 0 || (constructors & (constructors - 1)) !== 0;
}

export interface Component {
  parent: Component | undefined;
  size: number;
  /** The depth of the outermost let-bound term that the component touches. Only that one may solve it. */
  level: number;
  heads: HeadSet;
  /** The constructors at the start of an edge, and those at the end of one. */
  built: HeadSet;
  used: HeadSet;
  /** After closure, all the pairs of a component have these arguments, and so for procedures. */
  pair: readonly FlowNode[] | undefined;
  procedure: readonly FlowNode[] | undefined;
}

export interface FlowNode extends GraphNode<FlowNode> {
  component: Component;
}

/** A coercion variable, from a low type to a high type. */
export interface Edge extends Arrow<FlowNode> {
  /** Undefined for an edge that stands for no coercion, such as a discard. */
  coercion: Coercion | undefined;
}

export function componentOf(node: FlowNode): Component {
  let { component } = find(node);
  while (component.parent) {
    component.parent = component.parent.parent ?? component.parent;
    component = component.parent;
  }
  return component;
}

export const argumentsIn = ({ pair = [], procedure = [] }: Component): FlowNode[] => [...pair, ...procedure];

/** Hands a component, and the components of its arguments, to an enclosing term. */
export function lower(start: Component, level: number): void {
  const pending = [start];
  for (let component = pending.pop(); component; component = pending.pop()) {
    if (component.level <= level) continue;
    component.level = level;
    for (const arg of argumentsIn(component)) pending.push(componentOf(arg));
  }
}

export class FlowGraph {
  /** The unsolved edges of each let-bound term that is being attributed, outermost first. */
  private readonly unsolved: Edge[][] = [];
  private nodes = 0;
  private parameters = 0;

  get level(): number {
    return this.unsolved.length;
  }

  readonly make: Make<FlowNode> = (head, args = []) => this.makeAt(this.level, head, args);

  makeAt(level: number, head?: Head, args: readonly FlowNode[] = []): FlowNode {
    const component: Component = {
      parent: undefined,
      size: 1,
      level,
      heads: head ? bit[head] : 0,
      built: 0,
      used: 0,
      pair: head === "pair" ? args : head === "Σ" ? args.slice(0, 2) : undefined,
      procedure: head === "procedure" ? args : head === "Σ" ? args.slice(2) : undefined,
    };
    return { id: this.nodes++, head, args, link: undefined, component };
  }

  variableIn(component: Component): FlowNode {
    return { id: this.nodes++, head: undefined, args: [], link: undefined, component };
  }

  flow(from: FlowNode, to: FlowNode): Edge {
    const edge = { from, to, coercion: id };
    this.unsolved.at(-1)?.push(edge);
    return edge;
  }

  /** §5.5: a value that is thrown away has a use that accepts any type. */
  discard(node: FlowNode): void {
    this.flow(node, this.make()).coercion = undefined;
  }

  enter(): void {
    this.unsolved.push([]);
  }

  leave(): Edge[] {
    return this.unsolved.pop() ?? [];
  }

  /** Leaves an edge for the term that may solve its component. */
  defer(edge: Edge): void {
    this.unsolved[componentOf(edge.from).level - 1]?.push(edge);
  }

  freshParameter(): string {
    return `π${++this.parameters}`;
  }
}
