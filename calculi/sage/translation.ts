import { defined, given, judgment, premise } from "../../kernel/index.ts";
import { ask, type Compiler } from "./algorithm.ts";
import { singleton, unrefine } from "./computed-types.ts";
import { ty } from "./constants.ts";
import { type Database, recordFailure } from "./database.ts";
import { apart } from "./environment.ts";
import { showEnvironment, showTerm } from "./printer.ts";
import { evaluate, failedCast, isValue } from "./reduction.ts";
import {
  apply,
  arrow,
  constant,
  Dynamic,
  type Environment,
  lam,
  letIn,
  type Origin,
  type Program,
  pi,
  type Settings,
  Star,
  substitute,
  type Term,
} from "./syntax.ts";
import { letBinding } from "./typing.ts";

export interface Compilation extends Compiler {
  /** The casts inserted so far. */
  readonly casts: Origin[];
}

interface Typed {
  readonly term: Term;
  readonly type: Term;
}

export const compile = judgment<(s: Term, E: Environment, unit: Compilation) => Typed>("compilation", {
  from: "Fig. 8",
  show: ({ term, type }, s, E) =>
    `${showEnvironment(E)} ⊢ ${showTerm(s)} ↪ ${showTerm(term)} : ${showTerm(type)}`,
});

/** `E ⊢ s ↪ t ↓ T`, given its first premise, `E ⊢ s ↪ t′ : S`. */
export const coerce = judgment<
  (compiled: Typed & { source: Term }, T: Term, E: Environment, unit: Compilation) => Term
>("compilation and checking", {
  from: "Fig. 8",
  show: (t, { source }, T, E) =>
    `${showEnvironment(E)} ⊢ ${showTerm(source)} ↪ ${showTerm(t)} ↓ ${showTerm(T)}`,
});

export function compileAt(source: Term, T: Term, E: Environment, unit: Compilation): Term {
  return coerce({ ...compile(source, E, unit), source }, T, E, unit);
}

compile.rule("C-VAR", { on: "var" }, (x, E) => {
  const { type } = defined(
    "x ∈ E",
    E.find(({ name }) => name === x.name),
  );
  return { term: x, type: singleton(x.name, type, E) };
});

compile.rule("C-CONST", { on: ["const", "num"] }, (c) => ({ term: c, type: ty(c) }));

compile.rule("C-FUN", { on: "lam" }, ({ param, type, body }, E, unit) => {
  const S = compileAt(type, Star, E, unit);
  const [x, t] = apart(E, param, body);
  const { term, type: T } = compile(t, [...E, { name: x, type: S }], unit);
  return { term: lam(x, S, term), type: pi(x, S, T) };
});

compile.rule("C-ARROW", { on: "arrow" }, ({ param, domain, range }, E, unit) => {
  const S = compileAt(domain, Star, E, unit);
  const [x, T] = apart(E, param, range);
  return { term: pi(x, S, compileAt(T, Star, [...E, { name: x, type: S }], unit)), type: Star };
});

export const CApp1 = compile.rule("C-APP1", { on: "app" }, ({ fun, arg }, E, unit) => {
  const t1 = compile(fun, E, unit);
  const F = unrefine(t1.type, unit.fuel);
  if (F === undefined) return false;
  const t2 = compileAt(arg, F.domain, E, unit);
  return { term: apply(t1.term, t2), type: substitute(F.range, F.param, t2) };
});

const anyFunction = arrow(Dynamic, Dynamic);

compile.rule("C-APP2", { on: "app" }, ({ fun, arg }, E, unit) => {
  const compiled = compile(fun, E, unit);
  // The two rules overlap as printed. The prose calls this one a backup.
  if (unrefine(compiled.type, unit.fuel) !== undefined) return false;
  const t1 = coerce({ ...compiled, source: fun }, anyFunction, E, unit);
  return { term: apply(t1, compileAt(arg, Dynamic, E, unit)), type: Dynamic };
});

export const CLet = compile.rule("C-LET", { on: "let" }, ({ name, bound, type, body }, E, unit) => {
  premise("v is a value", isValue(bound), bound);
  const S = compileAt(type, Star, E, unit);
  const v = compileAt(bound, S, E, unit);
  const [x, t] = apart(E, name, body);
  const { term, type: T } = compile(t, [...E, letBinding(x, v, S)], unit);
  return { term: letIn(x, v, S, term), type: substitute(T, x, v) };
});

coerce.rule(
  "CC-OK",
  {},
  ({ term, type: S }, T, E, unit) => given("E ⊢alg✓ S <: T", ask(S, T, E, unit).answer === "✓") && term,
);

coerce.rule("CC-CHK", {}, ({ term, type: S, source }, T, E, unit) => {
  const { answer, why } = ask(S, T, E, unit);
  premise("E ⊢alg? S <: T", answer === "?", source, why);
  const origin = { label: `ℓ${unit.casts.length + 1}`, source, E, S, T };
  unit.casts.push(origin);
  return apply(constant("cast", origin), T, term);
});

export interface Compiled extends Typed {
  readonly casts: readonly Origin[];
}

export const newCompilation = (
  { fuel, algorithm }: Settings,
  database: Database = new Map(),
): Compilation => ({ fuel, algorithm, database, casts: [] });

const earlierRunFuel = 2000;

/** Runs a compiled term. If an inserted cast fails, the database learns of it, and its origin is returned. */
export function runAndRecord(t: Term, database: Database, fuel = earlierRunFuel): Origin | undefined {
  const budget = { left: fuel };
  const last = evaluate(t, budget);
  const failed = budget.left > 0 ? failedCast(last) : undefined;
  if (failed?.origin) recordFailure(database, failed.origin, failed.v);
  return failed?.origin;
}

export function compileProgram(program: Program): Compiled {
  const database: Database = new Map();
  for (const s of program.earlier)
    runAndRecord(compile(s, [], newCompilation(program, database)).term, database);
  const unit = newCompilation(program, database);
  return { ...compile(program.main, [], unit), casts: unit.casts };
}
