// Stage 6: each coercion variable is determined by its signature.
import { given, judgment } from "../../../kernel/index.ts";
import { showCoercion } from "../printer.ts";
import { type Coercion, checkFor, id, type Tag, tagWith } from "../syntax.ts";
import { type Arrow, find } from "../type-graph.ts";
import type { FlowGraph, FlowNode } from "./flow-graph.ts";

export interface Parameter extends Arrow<FlowNode> {
  readonly name: string;
}

/** The coercion parameters of one bound term. Equal signatures share a parameter. */
export class Parameters {
  private readonly bySignature = new Map<string, Parameter>();
  private readonly graph: FlowGraph;

  constructor(graph: FlowGraph) {
    this.graph = graph;
  }

  get all(): Parameter[] {
    return [...this.bySignature.values()];
  }

  for(from: FlowNode, to: FlowNode): Coercion {
    // One end is a variable, and in its component a constructor determines a type.
    const key = `${from.head ?? from.id} ${to.head ?? to.id}`;
    const parameter = this.bySignature.get(key) ?? { name: this.graph.freshParameter(), from, to };
    this.bySignature.set(key, parameter);
    return { kind: "param", name: parameter.name };
  }
}

export const tagOf = ({ head }: FlowNode): Tag | undefined => (head === "Σ" ? undefined : head);

export const identify = judgment<(τ1: FlowNode, τ2: FlowNode, parameters: Parameters) => Coercion>(
  "coercion identification",
  { from: "§5.6", show: (c, τ1, τ2) => `${showCoercion(c)} : ${τ1.head ?? "α"} ⇝ ${τ2.head ?? "β"}` },
);

identify.rule("I-Id", {}, (τ1, τ2) => given("τ₁ = τ₂", τ1.head ? τ1.head === τ2.head : τ1 === τ2) && id);

identify.rule("I-Check", {}, (τ1, τ2) => {
  const tc = tagOf(τ2);
  return tc && given("τ₁ is a sum", τ1.head === "Σ") && checkFor(tc);
});

identify.rule("I-Tag", {}, (τ1, τ2) => {
  const tc = tagOf(τ1);
  return tc && given("τ₂ is a sum", τ2.head === "Σ") && tagWith(tc);
});

// The paper has a parameter only against tc(…). Against a sum or another parameter, nothing else would do.
identify.rule(
  "I-Param",
  {},
  (τ1, τ2, parameters) =>
    given("τ₁ or τ₂ is a type parameter", !τ1.head || !τ2.head) && parameters.for(τ1, τ2),
);

identify.rule("I-Err", { from: "§5.2" }, () => ({ kind: "err" }));

/** What a coercion parameter becomes once its type parameters are sums. */
export function closing({ from, to }: Arrow<FlowNode>): Coercion {
  const [built, used] = [tagOf(find(from)), tagOf(find(to))];
  return built ? tagWith(built) : used ? checkFor(used) : id;
}
