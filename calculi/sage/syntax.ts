import {
  binder,
  defineSyntax,
  freshName,
  list,
  type OfKind,
  opaque,
  optional,
  scalar,
  variable,
} from "../../kernel/index.ts";

export const typeConstants = ["Int", "Bool", "Unit", "Dynamic", "*"] as const;
/** The paper has + and =. Its examples use the others. */
export const operators = ["+", "=", "-", "×", "<", "<=", ">", ">=", "&&"] as const;
const otherConstants = ["true", "false", "unit", "not", "Refine", "if", "fix", "cast"] as const;
export const constants = [...typeConstants, ...otherConstants, ...operators] as const;

export type Operator = (typeof operators)[number];
export type Constant = (typeof constants)[number];

/** Fig. 4. Types are terms. */
export type Term =
  | { readonly kind: "num"; readonly value: bigint }
  | { readonly kind: "const"; readonly name: Constant; readonly origin: Origin | undefined }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "lam"; readonly param: string; readonly type: Term; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | { readonly kind: "arrow"; readonly param: string; readonly domain: Term; readonly range: Term }
  | {
      readonly kind: "let";
      readonly name: string;
      readonly bound: Term;
      readonly type: Term;
      readonly body: Term;
    };

export type Arrow = OfKind<Term, "arrow">;

/** `x : T`, or with a value `x = v : T`. */
export interface Binding {
  readonly name: string;
  readonly type: Term;
  readonly value?: Term | undefined;
}

/** Outermost first. No name is bound twice. */
export type Environment = readonly Binding[];

/** The question `E ⊢ S <: T`. */
export interface Triple {
  readonly E: Environment;
  readonly S: Term;
  readonly T: Term;
}

/** What an inserted `cast` remembers: its label, its place, and the question that was left open. */
export interface Origin extends Triple {
  readonly label: string;
  readonly source: Term;
}

export const algorithms = ["full", "no-prover", "naive"] as const;
export const defaultFuel = 200;

export interface Settings {
  /** The most evaluation steps that one subtyping question, or one `unrefine`, may take. */
  readonly fuel: number;
  /** Fig. 9; Fig. 9 with a prover that always answers ?; or the algorithm that always answers ?. */
  readonly algorithm: (typeof algorithms)[number];
}

export const defaultSettings: Settings = { fuel: defaultFuel, algorithm: "full" };

/** The `earlier` terms are compiled and run first, to fill the counter-example database. */
export interface Program extends Settings {
  readonly kind: "program";
  readonly earlier: readonly Term[];
  readonly main: Term;
}

/** `E ⊢ S <: T`, or `E ⊢ S <: T <: U`, as text: what the lemmas about subtyping range over. */
export type Query =
  | { readonly kind: "ask"; readonly S: Term; readonly T: Term; readonly U: Term | undefined }
  | {
      readonly kind: "assume";
      readonly name: string;
      readonly value: Term | undefined;
      readonly type: Term;
      readonly rest: Query;
    };

export const syntax = defineSyntax<{ program: Program; query: Query; term: Term }>(
  {
    program: {
      program: {
        fuel: scalar<number>(defaultFuel, 0),
        algorithm: scalar(...algorithms),
        earlier: list("term"),
        main: "term",
      },
    },
    query: {
      ask: { S: "term", T: "term", U: optional("term") },
      assume: { name: binder("term", "rest"), value: optional("term"), type: "term", rest: "query" },
    },
    term: {
      num: { value: scalar<bigint>(0n, 1n, -1n, 2n) },
      const: { name: scalar(...constants), origin: opaque<Origin | undefined>(undefined) },
      var: { name: variable("term") },
      lam: { param: binder("term", "body"), type: "term", body: "term" },
      app: { fun: "term", arg: "term" },
      arrow: { param: binder("term", "range"), domain: "term", range: "term" },
      let: { name: binder("term", "body"), bound: "term", type: "term", body: "term" },
    },
  },
  { uncounted: ["program", "query"], names: { term: ["x", "y", "z", "f"] } },
);

export const num = (value: number | bigint): Term => ({ kind: "num", value: BigInt(value) });
export const constant = (name: Constant, origin?: Origin): Term => ({ kind: "const", name, origin });
export const ref = (name: string): Term => ({ kind: "var", name });
export const lam = (param: string, type: Term, body: Term): Term => ({ kind: "lam", param, type, body });
export const pi = (param: string, domain: Term, range: Term): Term => ({
  kind: "arrow",
  param,
  domain,
  range,
});
export const letIn = (name: string, bound: Term, type: Term, body: Term): Term => ({
  kind: "let",
  name,
  bound,
  type,
  body,
});
export const apply = (head: Term, ...args: Term[]): Term =>
  args.reduce((fun, arg) => ({ kind: "app", fun, arg }), head);
export const call = (name: Constant, ...args: Term[]): Term => apply(constant(name), ...args);
export const bool = (value: boolean): Term => constant(value ? "true" : "false");

export const Int = constant("Int");
export const Bool = constant("Bool");
export const Unit = constant("Unit");
export const Dynamic = constant("Dynamic");
export const Star = constant("*");

export const freeIn = (t: Term): Set<string> => syntax.freeVariables(t, "term");
export const isClosed = (t: Term): boolean => freeIn(t).size === 0;
export const substitute = (t: Term, x: string, s: Term): Term => syntax.substitute(t, x, s);
export const is = (t: Term, name: Constant): boolean => t.kind === "const" && t.name === name;
export const mentions = (t: Term, name: Constant): boolean =>
  syntax.nodes(t).some((node) => node.kind === "const" && node.name === name);
export const isLiteral = (t: Term): boolean =>
  t.kind === "num" || is(t, "true") || is(t, "false") || is(t, "unit");

/** A name like `base` that is free in none of the terms. */
export function unusedIn(base: string, ...terms: Term[]): string {
  const free = terms.map(freeIn);
  return freshName(base, (name) => free.some((names) => names.has(name)));
}

// The shorthands of Fig. 4.
export const arrow = (S: Term, T: Term): Term => pi(unusedIn("_", T), S, T);
export const refine = (x: string, T: Term, t: Term): Term => call("Refine", T, lam(x, T, t));
export function ifThenElse(T: Term, test: Term, then: Term, otherwise: Term): Term {
  const d = unusedIn("d", test, then, otherwise);
  const branch = (known: Term, body: Term): Term => lam(d, refine(d, Unit, known), body);
  return call("if", T, test, branch(test, then), branch(call("not", test), otherwise));
}

/** A term as a head and its arguments. */
export function spine(t: Term): { head: Term; args: Term[] } {
  const args: Term[] = [];
  let head = t;
  for (; head.kind === "app"; head = head.fun) args.unshift(head.arg);
  return { head, args };
}

/** The arguments of `c a b`. */
export function operands(t: Term, c: Constant): readonly [Term, Term] | undefined {
  return t.kind === "app" && t.fun.kind === "app" && is(t.fun.fun, c) ? [t.fun.arg, t.arg] : undefined;
}

/** The parts of `a op b`. */
export function infix(t: Term): readonly [Operator, Term, Term] | undefined {
  if (t.kind !== "app" || t.fun.kind !== "app" || t.fun.fun.kind !== "const") return undefined;
  const { name } = t.fun.fun;
  const operator = operators.find((known) => known === name);
  return operator && [operator, t.fun.arg, t.arg];
}
