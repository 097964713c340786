import { metafunction, reject } from "../../kernel/index.ts";
import { type Edge, type Label, type Program, syntax } from "./syntax.ts";

const twoPoint: readonly Edge[] = [{ kind: "edge", lower: "L", upper: "H" }];

/** A finite lattice, from the edges that generate its order. */
export class Lattice {
  /** In order of their first mention. */
  readonly elements: readonly Label[];
  readonly bottom: Label;
  readonly top: Label;
  /** For each element, those at or above it. */
  private readonly above = new Map<Label, Set<Label>>();

  /** Fails as a rule does if the edges make no lattice. */
  constructor(order: readonly Edge[]) {
    const edges = order.length === 0 ? twoPoint : order;
    this.elements = [...new Set(edges.flatMap(({ lower, upper }) => [lower, upper]))];
    for (const element of this.elements) {
      const reached = new Set([element]);
      for (const from of reached)
        for (const { lower, upper } of edges) if (lower === from) reached.add(upper);
      this.above.set(element, reached);
    }
    const { elements } = this;
    if (elements.some((k) => elements.some((l) => k !== l && this.below(k, l) && this.below(l, k))))
      reject("the order of labels has a cycle");
    this.bottom = this.least(elements) ?? reject("the labels have no least element");
    this.top = this.bottom;
    for (const k of elements) {
      for (const l of elements) this.join(k, l);
      this.top = this.join(this.top, k);
    }
  }

  /** The element that a label names. */
  resolve(label: Label): Label {
    return label === "⊥" ? this.bottom : label === "⊤" ? this.top : label;
  }

  has(label: Label): boolean {
    return this.above.has(this.resolve(label));
  }

  /** `k ⊑ l` */
  below(k: Label, l: Label): boolean {
    return this.above.get(this.resolve(k))?.has(this.resolve(l)) ?? false;
  }

  join(k: Label, l: Label): Label {
    if (this.below(k, l)) return this.resolve(l);
    if (this.below(l, k)) return this.resolve(k);
    const bounds = this.elements.filter((m) => this.below(k, m) && this.below(l, m));
    return this.least(bounds) ?? reject("two labels have no least upper bound");
  }

  private least(labels: readonly Label[]): Label | undefined {
    return labels.find((k) => labels.every((l) => this.below(k, l)));
  }
}

/** `k ⊔ l` */
export const join = metafunction(
  "⊔",
  { from: "§2" },
  (Λ: Lattice, k: Label, l: Label): Label => Λ.join(k, l),
);

/** The lattice that a program declares. Fails if the program uses a label outside it. */
export function latticeOf(program: Program): Lattice {
  const Λ = new Lattice(program.order);
  const stray = syntax.nodes(program.body).find((node) => "label" in node && !Λ.has(node.label));
  if (stray) reject("a label is not in the lattice", stray);
  return Λ;
}

type Labelled = Parameters<typeof syntax.size>[0];

/** The tree with ⊥ and ⊤ replaced by their names. Casts remember the nodes that they were. */
export function resolved<Tree extends Labelled>(Λ: Lattice, tree: Tree): Tree {
  const inner = syntax.mapChildren(tree, (child) => resolved(Λ, child));
  if (inner.kind === "cast") return { ...inner, origin: inner.origin ?? tree };
  return "label" in inner ? { ...inner, label: Λ.resolve(inner.label) } : inner;
}
