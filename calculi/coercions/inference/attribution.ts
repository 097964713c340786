// Stages 1 and 2 in one pass: each high type is built as the typing rules would unify it.
import { defined, judgment, type OfKind, shape } from "../../../kernel/index.ts";
import { showTerm } from "../printer.ts";
import {
  app,
  binary,
  branch,
  type Coercion,
  coerce,
  define,
  instantiate,
  lambda,
  letIn,
  type Term,
  unary,
} from "../syntax.ts";
import { binaryType, find, unaryType } from "../type-graph.ts";
import type { FlowGraph, FlowNode } from "./flow-graph.ts";
import type { FlowScheme } from "./generalisation.ts";
import { flowLater, instanceOf, isQuantified } from "./instances.ts";
import type { Scope } from "./scope.ts";

/** Builds the completion of a subexpression, once the whole graph has been solved. */
export type Complete = () => Term;

export interface Attributed {
  readonly low: FlowNode;
  readonly complete: Complete;
}

export interface Surroundings {
  readonly graph: FlowGraph;
  readonly scope: Scope<FlowScheme>;
  readonly discarded: ReadonlySet<Term>;
  /** Attributes the bound term of a let, and gives the scheme of its variable. */
  bind(term: Term): { readonly scheme: FlowScheme; readonly complete: Complete };
}

export const attribute = judgment<(M: Term, Γ: Surroundings) => Attributed>("attribution", {
  from: "§5.1 and §5.2",
  show: ({ low }, M) => `the low type of ${showTerm(M)} is ${find(low).head ?? "a parameter"}`,
});

export const monomorphic = (type: FlowNode): FlowScheme => ({
  level: Number.POSITIVE_INFINITY,
  signatures: [],
  type,
});

const coerceUnlessId = (c: Coercion, term: Term, site: Term): Term =>
  c.kind === "id" ? term : coerce(c, term, site);

/** Attributes a subexpression, with a coercion variable from its low type to `high`. */
export function coerced(M: Term, Γ: Surroundings, high: FlowNode): Complete {
  const { low, complete } = attribute(M, Γ);
  const c = flowLater(low, high, Γ.graph);
  return () => coerceUnlessId(c(), complete(), M);
}

function abstraction(
  M: OfKind<Term, "lambda">,
  Γ: Surroundings,
  [α, β]: readonly [FlowNode, FlowNode],
): Complete {
  if (Γ.discarded.has(M)) Γ.graph.discard(α);
  Γ.scope.bind(M.param, monomorphic(α));
  const body = coerced(M.body, Γ, β);
  Γ.scope.unbind(M.param);
  return () => lambda(M.param, body());
}

attribute.rule("A-Var", { on: "var" }, (x, { scope, graph }) => {
  const σ = defined("x is bound", scope.lookup(x.name));
  if (!isQuantified(σ.type, σ)) return { low: σ.type, complete: () => x };
  const { type, coercions, adapter } = instanceOf(σ, graph);
  const instantiated = (): Term => coercions.reduce<Term>((M, c) => instantiate(M, c()), x);
  return { low: type, complete: () => coerceUnlessId(adapter(), instantiated(), x) };
});

const constantTags = { bool: "boolean", num: "number", nil: "nil" } as const;

attribute.rule("A-Constant", { on: ["bool", "num", "nil"] }, (M, { graph }) => ({
  low: graph.make(constantTags[M.kind]),
  complete: () => M,
}));

attribute.rule("A-Abs", { on: "lambda" }, (M, Γ) => {
  const parts = [Γ.graph.make(), Γ.graph.make()] as const;
  return { low: Γ.graph.make("procedure", parts), complete: abstraction(M, Γ, parts) };
});

attribute.rule("A-App", { on: "app" }, (M, Γ) => {
  const [β, γ] = [Γ.graph.make(), Γ.graph.make()];
  const fun = coerced(M.fun, Γ, Γ.graph.make("procedure", [β, γ]));
  const arg = coerced(M.arg, Γ, β);
  return { low: γ, complete: () => app(fun(), arg()) };
});

attribute.rule("A-If", { on: "if" }, (M, Γ) => {
  const low = Γ.graph.make();
  const test = coerced(M.test, Γ, Γ.graph.make("boolean"));
  const [yes, no] = [coerced(M.yes, Γ, low), coerced(M.no, Γ, low)];
  return { low, complete: () => branch(test(), yes(), no()) };
});

attribute.rule("A-Let", { on: "let", ours: true }, (M, Γ) => {
  const { scheme, complete: bound } = Γ.bind(M.bound);
  if (Γ.discarded.has(M) && !isQuantified(scheme.type, scheme)) Γ.graph.discard(scheme.type);
  const low = Γ.graph.make();
  Γ.scope.bind(M.name, scheme);
  const body = coerced(M.body, Γ, low);
  Γ.scope.unbind(M.name);
  return { low, complete: () => letIn(M.name, bound(), body()) };
});

attribute.rule("A-Define", { on: "define" }, ({ name, body }, Γ) => {
  shape("M is a lambda", body, "lambda");
  const parts = [Γ.graph.make(), Γ.graph.make()] as const;
  const low = Γ.graph.make("procedure", parts);
  Γ.scope.bind(name, monomorphic(low));
  const procedure = abstraction(body, Γ, parts);
  Γ.scope.unbind(name);
  return { low, complete: () => define(name, procedure()) };
});

attribute.rule("A-Unary", { on: "unary", ours: true }, (M, Γ) => {
  const type = unaryType(M.op, Γ.graph.make);
  const arg = coerced(M.arg, Γ, type.arg);
  return { low: type.result, complete: () => unary(M.op, arg()) };
});

attribute.rule("A-Binary", { on: "binary", ours: true }, (M, Γ) => {
  const type = binaryType(M.op, Γ.graph.make);
  const [left, right] = [coerced(M.left, Γ, type.left), coerced(M.right, Γ, type.right)];
  return { low: type.result, complete: () => binary(M.op, left(), right()) };
});
