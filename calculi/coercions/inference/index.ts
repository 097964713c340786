import { abstract, define, instantiate, type Policy, type Scheme, type Term } from "../syntax.ts";
import { isSyntacticValue } from "../terms.ts";
import type { Coercive } from "../type-graph.ts";
import { Names, readScheme, tryWriteScheme } from "../written-types.ts";
import { type Complete, coerced, monomorphic, type Surroundings } from "./attribution.ts";
import { discards } from "./discards.ts";
import { FlowGraph, type FlowNode } from "./flow-graph.ts";
import { type FlowScheme, type Generalised, generalise } from "./generalisation.ts";
import { closing } from "./identification.ts";
import { Scope } from "./scope.ts";

export interface Inferred {
  /** The completion, abstracted over the coercion parameters that are left at the top. */
  readonly completion: Term;
  readonly scheme: Coercive<FlowNode>;
  /** The completion with tags and checks for those parameters, which is what runs. */
  readonly closed: Term;
  readonly definitions: readonly (readonly [name: string, scheme: Coercive<FlowNode>])[];
}

export interface InferenceOptions {
  readonly policy: Policy;
  /** The schemes of definitions that were inferred earlier. */
  readonly imports?: Readonly<Record<string, Scheme>>;
  /** Whether other code will use the term. By default, only if it is a `define`. */
  readonly hasClients?: boolean;
}

/** A longer signature is left for the checker to infer, since its text could outgrow the program. */
const longestSignature = 60;

/** Stage 8: `Λπ₁:s₁ … Λπₙ:sₙ. M`, inside the `define` if M is one. */
function abstracted(M: Term, { signatures }: Generalised, names: Names): Term {
  const bind = (body: Term): Term =>
    signatures
      .map((s) => {
        const options = { names, limit: longestSignature, brief: true };
        return { π: s.name, s: tryWriteScheme({ signatures: [s], type: s.from }, options)?.signatures[0] };
      })
      .reduceRight((inner, { π, s }) => abstract(π, s, inner), body);
  return M.kind === "define" ? define(M.name, bind(M.body)) : bind(M);
}

/** The eight stages of §5, on a pure term. */
export function infer(term: Term, options: InferenceOptions): Inferred {
  const { policy, imports = {}, hasClients = endsInDefinition(term) } = options;
  const [graph, scope, names] = [new FlowGraph(), new Scope<FlowScheme>(), new Names()];
  const definitions: [string, FlowScheme][] = [];

  function solved(
    M: Term,
    isValue: boolean,
    hasClients: boolean,
  ): { scheme: Generalised; complete: Complete } {
    graph.enter();
    const type = graph.make();
    const body = coerced(M, Γ, type);
    const scheme = generalise({ type, graph, policy, isValue, hasClients });
    if (M.kind === "define" && graph.level === 1) definitions.push([M.name, scheme]);
    return { scheme, complete: () => abstracted(body(), scheme, names) };
  }

  const Γ: Surroundings = {
    graph,
    scope,
    discarded: discards(term),
    bind: (M) => solved(M, isSyntacticValue(M), true),
  };
  for (const [name, scheme] of Object.entries(imports)) {
    scope.bind(name, {
      ...readScheme<FlowNode>(scheme, (head, args) => graph.makeAt(1, head, args)),
      level: 0,
    });
  }
  // A whole program is instantiated as soon as it runs, so abstraction cannot delay it.
  const { scheme, complete } = solved(term, true, hasClients);
  const completion = complete();
  return {
    completion,
    scheme,
    closed: scheme.signatures.map(closing).reduce(instantiate, completion),
    definitions,
  };
}

function endsInDefinition(term: Term): boolean {
  return term.kind === "let" ? endsInDefinition(term.body) : term.kind === "define";
}

/** The completion after stage 2, in which every coercion variable is a parameter and no let is polymorphic. */
export function withAllParameters(term: Term): Pick<Inferred, "completion" | "scheme"> {
  const graph = new FlowGraph();
  const bind = (M: Term): { scheme: FlowScheme; complete: Complete } => {
    const type = graph.make();
    return { scheme: monomorphic(type), complete: coerced(M, Γ, type) };
  };
  const Γ: Surroundings = { graph, scope: new Scope(), discarded: new Set(), bind };
  graph.enter();
  const { scheme, complete } = bind(term);
  const signatures = graph.leave().map((edge) => {
    const name = graph.freshParameter();
    edge.coercion = { kind: "param", name };
    return { name, from: edge.from, to: edge.to };
  });
  const whole = { ...scheme, signatures };
  return { completion: abstracted(complete(), whole, new Names()), scheme: whole };
}
