// Between types as they are written and types as graphs.
import { Env, LimitError, reject } from "../../kernel/index.ts";
import { arrow, base, product, type Scheme, signature, sum, type Type, typeVar } from "./syntax.ts";
import { type Coercive, find, type GraphNode, type Make, mapCoercive, nodesOf } from "./type-graph.ts";

export function readType<N extends GraphNode<N>>(root: Type, make: Make<N>, named: (name: string) => N): N {
  const read = (type: Type, bound: Env<N>): N => {
    const all = (...types: Type[]): N[] => types.map((inner) => read(inner, bound));
    switch (type.kind) {
      case "base":
        return make(type.tag);
      case "typeVar":
        return bound.lookup(type.name) ?? named(type.name);
      case "anyType":
        return make();
      case "product":
        return make("pair", all(type.car, type.cdr));
      case "arrow":
        return make("procedure", all(type.domain, type.range));
      case "sum":
        return make("Σ", all(type.car, type.cdr, type.domain, type.range));
      case "mu": {
        const self = make();
        const body = find(read(type.body, bound.extend(type.name, self)));
        if (body === self) reject("in μα.τ, τ is not α");
        self.link = body;
        return body;
      }
    }
  };
  return read(root, Env.empty());
}

export function readScheme<N extends GraphNode<N>>(scheme: Scheme, make: Make<N>): Coercive<N> {
  const variables = new Map<string, N>();
  const named = (name: string): N => {
    const node = variables.get(name) ?? make();
    variables.set(name, node);
    return node;
  };
  return mapCoercive<Type, N>(scheme, (type) => readType(type, make, named));
}

const letters = ["α", "β", "γ", "δ", "ε", "ζ"];

/** Gives each type variable a name of its own. */
export class Names {
  private readonly given = new Map<string, string>();

  of(key: string): string {
    const { size } = this.given;
    const name =
      this.given.get(key) ?? `${letters[size % letters.length]}${Math.floor(size / letters.length) || ""}`;
    this.given.set(key, name);
    return name;
  }
}

/** Nodes with the same head and the same arguments are the same type. */
function keyOf<N extends GraphNode<N>>({ id, head, args }: N): string {
  return head ? `${head} ${args.map((arg) => find(arg).id)}` : String(id);
}

/** The variables that occur once, directly under Σ. Undefined if the graph has more than `limit` nodes. */
function unusedComponents<N extends GraphNode<N>>(roots: readonly N[], limit: number): Set<N> | undefined {
  const [once, needed] = [new Set<N>(), new Set(roots.map(find))];
  const nodes = new Set(needed);
  const seen = new Set<string>();
  for (const node of nodes) {
    if (nodes.size > limit) return undefined;
    if (seen.has(keyOf(node))) continue;
    seen.add(keyOf(node));
    for (const arg of node.args.map(find)) {
      (node.head === "Σ" && !once.has(arg) ? once : needed).add(arg);
      nodes.add(arg);
    }
  }
  return new Set([...once].filter((node) => !needed.has(node)));
}

/**
 * Undefined if the text would have more than `limit` nodes: it can be exponentially larger than the graph.
 * A `brief` scheme leaves out what `Σ[…]` can, and so forgets that two such sums are the same.
 */
export function tryWriteScheme<N extends GraphNode<N>>(
  coercive: Coercive<N>,
  { names, limit, brief }: { names: Names; limit: number; brief: boolean },
): Scheme | undefined {
  const unused = brief ? unusedComponents(nodesOf(coercive), limit) : new Set<N>();
  if (unused === undefined) return undefined;
  const recurs = new Map<string, boolean>();
  let written = 0;

  const write = (from: N | undefined): Type => {
    const node = from && find(from);
    if (node === undefined || ++written > limit) return { kind: "anyType" };
    const { head, args } = node;
    const key = keyOf(node);
    if (head === undefined) return unused.has(node) ? { kind: "anyType" } : typeVar(names.of(key));
    if (head === "boolean" || head === "number" || head === "nil") return base(head);
    if (recurs.has(key)) {
      recurs.set(key, true);
      return typeVar(names.of(key));
    }
    recurs.set(key, false);
    const [first, second] = [write(args[0]), write(args[1])];
    const body =
      head === "Σ"
        ? sum(first, second, write(args[2]), write(args[3]))
        : (head === "pair" ? product : arrow)(first, second);
    const isRecursive = recurs.get(key);
    recurs.delete(key);
    return isRecursive ? { kind: "mu", name: names.of(key), body } : body;
  };

  const { signatures, type } = mapCoercive(coercive, write);
  return written > limit
    ? undefined
    : { signatures: signatures.map(({ from, to }) => signature(from, to)), type };
}

export function writeScheme<N extends GraphNode<N>>(coercive: Coercive<N>, brief = false): Scheme {
  const scheme = tryWriteScheme(coercive, { names: new Names(), limit: 5000, brief });
  if (scheme === undefined) throw new LimitError("a type is too large to write down");
  return scheme;
}
