// Types as graphs with union-find, so that a recursive type is a cycle and ≈ needs no unfolding.
import type { Binary, Tag, Unary } from "./syntax.ts";

export type Head = Tag | "Σ";

/** A variable has no head. The arguments of Σ are those of its pair and then those of its procedure. */
export interface GraphNode<N> {
  readonly id: number;
  head: Head | undefined;
  args: readonly N[];
  link: N | undefined;
}

/** Builds a node; with no arguments, a variable. */
export type Make<N> = (head?: Head, args?: readonly N[]) => N;

export interface Arrow<N> {
  readonly from: N;
  readonly to: N;
}

/** `ω ::= s₁ ⇒ … ⇒ sₙ ⇒ τ` */
export interface Coercive<N> {
  readonly signatures: readonly Arrow<N>[];
  readonly type: N;
}

export function find<N extends GraphNode<N>>(start: N): N {
  let node = start;
  while (node.link) {
    node.link = node.link.link ?? node.link;
    node = node.link;
  }
  return node;
}

export function nodesOf<N>({ signatures, type }: Coercive<N>): N[] {
  return [...signatures.flatMap(({ from, to }) => [from, to]), type];
}

export function mapCoercive<N, M>({ signatures, type }: Coercive<N>, map: (node: N) => M): Coercive<M> {
  return {
    signatures: signatures.map(({ from, to }) => ({ from: map(from), to: map(to) })),
    type: map(type),
  };
}

export function reachable<N extends GraphNode<N>>(roots: readonly N[]): Set<N> {
  const found = new Set(roots.map(find));
  for (const node of found) for (const arg of node.args) found.add(find(arg));
  return found;
}

export function variablesOf<N extends GraphNode<N>>(roots: readonly N[]): N[] {
  return [...reachable(roots)].filter(({ head }) => head === undefined);
}

/** A function that copies types, keeping the sharing between all the types that it is given. */
export function copier<N extends GraphNode<N>>(make: Make<N>, isKept: (node: N) => boolean): (node: N) => N {
  const copies = new Map<N, N>();
  return function copy(original) {
    const node = find(original);
    const known = isKept(node) ? node : copies.get(node);
    if (known) return known;
    const fresh = make();
    copies.set(node, fresh);
    if (node.head) fresh.link = make(node.head, node.args.map(copy));
    return fresh;
  };
}

/** A sum with fresh components, and its summand for a tag. */
export function freshSum<N>(make: Make<N>, tag: Tag): { sum: N; summand: N } {
  const args = [make(), make(), make(), make()];
  const own = tag === "pair" ? args.slice(0, 2) : tag === "procedure" ? args.slice(2) : [];
  return { sum: make("Σ", args), summand: make(tag, own) };
}

/** `null?` has the type of a predicate in §6.5. */
export function unaryType<N>(op: Unary, make: Make<N>): { arg: N; result: N } {
  if (op === "null?") return { arg: freshSum(make, "nil").sum, result: make("boolean") };
  const [α, β] = [make(), make()];
  return { arg: make("pair", [α, β]), result: op === "car" ? α : β };
}

/** `equal?` has the type that §7 assumes for `taut`. */
export function binaryType<N>(op: Binary, make: Make<N>): { left: N; right: N; result: N } {
  if (op === "+") return { left: make("number"), right: make("number"), result: make("number") };
  const α = make();
  if (op === "equal?") return { left: α, right: α, result: make("boolean") };
  const β = make();
  return { left: α, right: β, result: make("pair", [α, β]) };
}
