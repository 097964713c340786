// Stages 3 to 7 on one bound term. Components that touch the context are left for an enclosing term.
import { given, metafunction } from "../../../kernel/index.ts";
import type { Policy } from "../syntax.ts";
import { type Arrow, type Coercive, find } from "../type-graph.ts";
import { close } from "./closure.ts";
import {
  argumentsIn,
  type Component,
  componentOf,
  type FlowGraph,
  type FlowNode,
  onlyHead,
} from "./flow-graph.ts";
import { identify, type Parameter, Parameters } from "./identification.ts";
import { collapseCycles, commit, decide, type Solution, type Variable } from "./solving.ts";

/** The components above `level` are quantified. */
export interface FlowScheme extends Coercive<FlowNode> {
  readonly level: number;
}

export interface Generalised extends FlowScheme {
  readonly signatures: readonly Parameter[];
}

export interface BoundTerm {
  /** Its high type. */
  readonly type: FlowNode;
  readonly graph: FlowGraph;
  readonly policy: Policy;
  /** Whether abstracting over coercions leaves its evaluation as it is. */
  readonly isValue: boolean;
  /** False for the last expression of a program. */
  readonly hasClients: boolean;
}

/** Whether a node belongs to the bound term that the graph has just left, and to nothing outside it. */
export const isLocal = (node: FlowNode, graph: FlowGraph): boolean => componentOf(node).level > graph.level;

/** The local components that the scheme can mention. */
function exposedBy({ type, graph }: BoundTerm): Set<Component> {
  const exposed = new Set(isLocal(type, graph) ? [componentOf(type)] : []);
  for (const component of exposed) {
    for (const arg of argumentsIn(component)) if (isLocal(arg, graph)) exposed.add(componentOf(arg));
  }
  return exposed;
}

/** The edges that stand for unknown clients. As printed there are none. */
export const clientEdges = metafunction(
  "flow from and to clients",
  { from: "§5.5" },
  (_: BoundTerm): Arrow<FlowNode>[] => [],
);

/** Last changes to the solved types of a definition, before clients see them. As printed there are none. */
export const publish = metafunction(
  "published types",
  { from: "§5.7" },
  (_exposed: ReadonlySet<Component>, _graph: FlowGraph): void => {},
);

/** No client can choose a parameter that the type does not mention. Kept, such parameters double at each let. */
export const unmentioned = metafunction(
  "unmentioned parameters",
  { from: "§5.7", ours: true },
  ({ heads }: Component): Solution => onlyHead(heads) ?? "Σ",
);

/** What becomes of a type parameter with coercion parameters, in a term that is not a value. */
export const restrict = metafunction(
  "non-value restriction",
  { from: "§5.7" },
  (α: Variable, _: FlowGraph): void => {
    α.solution = "Σ";
  },
);

export const generalise = metafunction(
  "generalisation",
  { from: "§5.7" },
  (bound: BoundTerm): Generalised => {
    const { type, graph, policy } = bound;
    const edges = graph.leave();
    close(edges);
    const exposed = exposedBy(bound);
    const variables = collapseCycles([
      ...edges.filter(({ from }) => isLocal(from, graph)),
      ...clientEdges(bound),
    ]);
    decide(variables, policy);

    for (const α of variables) {
      const component = componentOf(α.node);
      // In a component with no constructor, R3 leaves one variable and so no coercion parameter.
      if (α.solution !== "parameter" || component.heads === 0) continue;
      if (!exposed.has(component)) α.solution = unmentioned(component);
      else if (!given("the bound term is a syntactic value", bound.isValue)) restrict(α, graph);
    }
    commit(
      variables.filter(({ node }) => isLocal(node, graph)),
      graph,
    );
    if (bound.hasClients) publish(exposed, graph);

    const parameters = new Parameters(graph);
    for (const edge of edges) {
      if (!isLocal(edge.from, graph)) graph.defer(edge);
      else if (edge.coercion) edge.coercion = identify(find(edge.from), find(edge.to), parameters);
    }
    return { level: graph.level, signatures: parameters.all, type };
  },
);
