import { ambient } from "../rules/ambient.ts";
import { evaluateFormula, type Interpretation, type LogicValue } from "./evaluate.ts";
import { type Probe, readValues, Script } from "./smt-lib.ts";
import { type Formula, logic, type Sort, showFormula } from "./terms.ts";
import { checkSat, send } from "./z3.ts";

/** Makes the hypotheses true and the goal false. */
export interface Model extends Interpretation {
  readonly variables: ReadonlyMap<string, LogicValue>;
  /** The points at which the model fixes each uninterpreted function. */
  readonly calls: readonly {
    readonly name: string;
    readonly args: readonly LogicValue[];
    readonly value: LogicValue;
  }[];
}

export type Validity =
  | { readonly answer: "yes" }
  | { readonly answer: "no"; readonly model: Model }
  | { readonly answer: "unknown" };

/** A model by the numbers of its symbols, so that it serves every query with the same script. */
type Points = readonly {
  readonly symbol: number;
  readonly args: readonly LogicValue[];
  readonly value: LogicValue;
}[];
type Reply = "yes" | "unknown" | Points;

export const solverStatistics = { queries: 0, cacheHits: 0, unknown: 0, solverMs: 0 };

/** The cache has two generations of at most this many entries, so memory stays flat. */
const generationSize = 10_000;
let [young, old] = [new Map<string, Reply>(), new Map<string, Reply>()];

export function clearSolverCache(): void {
  [young, old] = [new Map(), new Map()];
}

function timed(call: () => string): string {
  const began = performance.now();
  const reply = call();
  solverStatistics.solverMs += performance.now() - began;
  return reply;
}

/** Under a quantifier, a function matters at every tuple of the elements that the variables name. */
function probesOf(script: Script): Probe[] {
  if (!script.quantified) return script.probes;
  const named = (sort: Sort): string[] =>
    sort === "Bool"
      ? ["false", "true"]
      : script.symbols
          .filter((symbol) => !symbol.parameters && symbol.sort === sort)
          .map(({ alias }) => alias);
  const tuples = (sorts: readonly Sort[]): string[][] =>
    sorts.reduce<string[][]>(
      (partial, sort) => partial.flatMap((tuple) => named(sort).map((alias) => [...tuple, alias])),
      [[]],
    );
  return [
    ...script.probes,
    ...script.symbols.flatMap(({ parameters }, symbol) =>
      parameters ? tuples(parameters).map((args) => ({ symbol, args })) : [],
    ),
  ];
}

function readPoints(script: Script): Points | "unknown" {
  const probes = probesOf(script);
  const terms = [...new Set(probes.flatMap((probe) => [script.textOf(probe), ...probe.args]))];
  const values = terms.length === 0 ? [] : readValues(timed(() => send(`(get-value (${terms.join(" ")}))`)));
  if (values.length !== terms.length) return "unknown";
  const byTerm = new Map(terms.map((term, index) => [term, values[index]]));
  const valueFor = (term: string): LogicValue => byTerm.get(term) ?? false;
  return probes.map((probe) => ({
    symbol: probe.symbol,
    args: probe.args.map(valueFor),
    value: valueFor(script.textOf(probe)),
  }));
}

function toModel({ symbols }: Script, points: Points): Model {
  const variables = new Map<string, LogicValue>();
  const calls: Model["calls"][number][] = [];
  const call = (name: string, args: readonly LogicValue[]): LogicValue | undefined =>
    calls.find((point) => point.name === name && point.args.every((arg, index) => arg === args[index]))
      ?.value;
  for (const { symbol, args, value } of points) {
    const { name = "", parameters } = symbols[symbol] ?? {};
    if (parameters === undefined) variables.set(name, value);
    else if (call(name, args) === undefined) calls.push({ name, args, value });
  }
  const universe = (sort: Sort): LogicValue[] | undefined =>
    sort === "Int"
      ? undefined
      : [...new Set(points.filter(({ symbol }) => symbols[symbol]?.sort === sort).map(({ value }) => value))];
  return { variables, calls, variable: (name) => variables.get(name), call, universe };
}

/** A few arbitrary interpretations over small integers, the same on every run. */
function* smallInterpretations({ symbols }: Script): Iterable<Interpretation> {
  for (let round = 0; round < 8; round++) {
    const valueFor = (key: string, sort: Sort | undefined): LogicValue => {
      let hash = round + 1;
      for (let index = 0; index < key.length; index++)
        hash = Math.imul(hash ^ key.charCodeAt(index), 0x9e3779b1);
      const small = (hash >>> 16) % 6;
      return sort === "Bool" ? small % 2 === 0 : sort === "Int" ? BigInt(small - 2) : `element${small % 3}`;
    };
    yield {
      variable: (name) =>
        valueFor(name, symbols.find((symbol) => symbol.name === name && !symbol.parameters)?.sort),
      call: (name, args, sort) => valueFor(`${name}(${args})`, sort),
    };
  }
}

/** Asks Z3, and holds its answer against the evaluator. */
function solve(script: Script, refutation: Formula): Reply {
  const status = timed(() => checkSat(script.text));
  if (status === "unsat") {
    const sampled = script.text.length % 4 === 0 ? [...smallInterpretations(script)] : [];
    if (!sampled.some((meaning) => evaluateFormula(refutation, meaning) === true)) return "yes";
    throw new Error(`Z3 finds ${showFormula(refutation)} unsatisfiable, but the evaluator satisfies it.`);
  }
  const points = status === "sat" ? readPoints(script) : "unknown";
  if (points === "unknown" || evaluateFormula(refutation, toModel(script, points)) === true) return points;
  // The part of a model that we can read does not always settle a quantifier.
  if (script.quantified) return "unknown";
  throw new Error(`Z3's model of ${showFormula(refutation)} does not satisfy it.`);
}

/**
 * Whether the hypotheses imply the goal. "No" comes with a model that the evaluator has confirmed. After
 * "unknown", the running case counts as neither a pass nor a counterexample.
 */
export function valid(hypotheses: readonly Formula[], goal: Formula): Validity {
  if (goal.kind === "literal" && goal.value === true) return { answer: "yes" };
  const assertions = [...hypotheses, logic.not(goal)];
  const script = new Script(assertions);
  solverStatistics.queries++;
  let reply = young.get(script.text) ?? old.get(script.text);
  if (reply === undefined) reply = solve(script, logic.and(...assertions));
  else solverStatistics.cacheHits++;
  if (young.set(script.text, reply).size >= generationSize) [young, old] = [new Map(), young];
  if (reply === "unknown") {
    solverStatistics.unknown++;
    ambient.undecided = true;
  }
  return typeof reply === "string" ? { answer: reply } : { answer: "no", model: toModel(script, reply) };
}

export function showModel({ variables, calls }: Model): string {
  const points = calls.map(({ name, args, value }) => `${name}(${args.join(", ")}) = ${value}`);
  return [...[...variables].map(([name, value]) => `${name} = ${value}`), ...points].join(", ");
}
