// The ML notation of the paper's examples, in terms of the external language of §5.1.
import { freshName, syntaxError } from "../../kernel/index.ts";
import { anno, caseOf, clause, fix, inot, iop, lam, letIn, pair, ppair, use } from "./build.ts";
import { type Declaration, type Index, type Pattern, syntax, type Term, type Type } from "./syntax.ts";
import { eraseType } from "./translation.ts";

export interface Binding {
  readonly pattern: Pattern;
  readonly bound: Term;
}

export interface Equation {
  readonly name: string;
  readonly patterns: Pattern[];
  readonly body: Term;
}

export const tuple = (terms: Term[]): Term =>
  terms.length === 0 ? { kind: "unit" } : terms.reduceRight((right, left) => pair(left, right));

export const tuplePattern = (patterns: Pattern[]): Pattern =>
  patterns.length === 0 ? { kind: "punit" } : patterns.reduceRight((right, left) => ppair(left, right));

export const annotated = (e: Term, τ: Type | undefined): Term => (τ ? anno(e, τ) : e);

export function withBindings(bindings: Binding[], body: Term): Term {
  return bindings.reduceRight(
    (rest, { pattern, bound }) =>
      pattern.kind === "pvar"
        ? letIn(pattern.name, bound, rest)
        : caseOf(bound, undefined, [clause(pattern, rest)]),
    body,
  );
}

/** `fun f p₁ … pₙ = e | … where f <| τ` is `fix f:τ. lam x₁. … lam xₙ. case ⟨x₁, …, xₙ⟩ of …`. */
export function clausalFunction(equations: Equation[], name: string, τ: Type): Term {
  const arity = equations[0]?.patterns.length ?? 0;
  if (equations.some((equation) => equation.name !== name || equation.patterns.length !== arity))
    syntaxError(`every clause must define ${name}, with the same number of arguments`);
  const clauses = equations.map(({ patterns, body }) => clause(tuplePattern(patterns), body));
  const taken = new Set(clauses.flatMap((each) => [...syntax.names(each, "term")])).add(name);
  const parameters = Array.from({ length: arity }, () => {
    const x = freshName("l", (other) => taken.has(other));
    taken.add(x);
    return x;
  });
  const body = caseOf(tuple(parameters.map(use)), undefined, clauses);
  return fix(
    name,
    τ,
    parameters.reduceRight((inner, x) => lam(x, undefined, inner), body),
  );
}

export function relate(i: Index, relation: string, j: Index): Index {
  if (relation === "<" || relation === ">") return relation === "<" ? iop(i, "<", j) : iop(j, "<", i);
  if (relation === "<=" || relation === "≤") return iop(i, "≤", j);
  if (relation === ">=" || relation === "≥") return iop(j, "≤", i);
  return relation === "<>" || relation === "≠" ? inot(iop(i, "=", j)) : iop(i, "=", j);
}

/** A `typeref` replaces what `datatype` declared, and must erase to it. */
export function refined(declarations: Declaration[]): Declaration[] {
  const latest = new Map<string, Declaration>();
  for (const declared of declarations) {
    const key = `${declared.kind} ${declared.name}`;
    const earlier = latest.get(key);
    if (
      earlier &&
      "type" in earlier &&
      "type" in declared &&
      !syntax.equal(eraseType(earlier.type), eraseType(declared.type))
    )
      syntaxError(`the refined type of ${declared.name} does not erase to its ML type`);
    latest.set(key, declared);
  }
  return [...latest.values()];
}
