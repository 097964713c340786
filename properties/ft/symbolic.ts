import { ClassTable } from "../../calculi/ft/classes.ts";
import { type Class, type Permission, root } from "../../calculi/ft/syntax.ts";
import { type Formula, logic } from "../../kernel/logic/index.ts";
import type { Answer, Ask, Operation } from "./lemmas.ts";

// Turns the rules in force into formulas by running them on classes that are only symbols. A rule can learn
// two things about classes: whether two names are equal, and whether one is a subclass of another. So we run
// it once for each pattern of equal names, and fork at each question about subclassing.

export const classSort = "Class";
export const classNamed = (name: string) => logic.variable(name, classSort);
export const below = (C: Formula, D: Formula): Formula => logic.call("<:", [C, D], "Bool");

/** A result, and when it is the result. */
export interface Case<Result> {
  readonly when: Formula;
  readonly result: Result;
}

type Fork = <Result>(cases: readonly Case<Result>[]) => Result;

/** Runs `body` once for each way through its forks. */
function explore<Result>(body: (fork: Fork) => Result): Case<Result>[] {
  const found: Case<Result>[] = [];
  const pending: number[][] = [[]];
  for (let script = pending.pop(); script; script = pending.pop()) {
    const [planned, taken, conditions]: [number[], number[], Formula[]] = [script, [], []];
    const result = body((cases) => {
      const index = planned[taken.length] ?? 0;
      if (taken.length >= planned.length) {
        for (let other = 1; other < cases.length; other++) pending.push([...taken, other]);
      }
      const chosen = cases[index];
      if (chosen === undefined) throw new Error("A rule gave two answers to the same question.");
      taken.push(index);
      conditions.push(chosen.when);
      return chosen.result;
    });
    found.push({ when: logic.and(...conditions), result });
  }
  return found;
}

type Renaming = ReadonlyMap<string, string>;

/** Each way for the symbols to coincide with each other or with Object, as a map to representatives. */
function coincidences(symbols: readonly string[]): Case<Renaming>[] {
  return explore((fork) => {
    const representatives = [root];
    const renaming = new Map<string, string>();
    for (const symbol of symbols) {
      const same = representatives.map((result) => ({
        when: logic.equal(classNamed(symbol), classNamed(result)),
        result,
      }));
      const chosen = fork([
        ...same,
        { when: logic.and(...same.map(({ when }) => logic.not(when))), result: symbol },
      ]);
      if (chosen === symbol) representatives.push(symbol);
      renaming.set(symbol, chosen);
    }
    return renaming;
  });
}

const classesIn = (P: Permission & { readonly state?: string }): string[] =>
  P.state === undefined ? [P.guarantee] : [P.guarantee, P.state];

function renamed<Operand extends Permission & { readonly state?: string }>(
  P: Operand,
  renaming: Renaming,
): Operand {
  const rename = (C: string): string => renaming.get(C) ?? C;
  return { ...P, guarantee: rename(P.guarantee), ...(P.state !== undefined && { state: rename(P.state) }) };
}

class SymbolicTable extends ClassTable {
  /** True once a rule has looked at something that the formulas do not describe. */
  overstepped = false;
  private readonly symbols: readonly string[];
  private readonly fork: Fork;
  private readonly answers = new Map<string, boolean>();

  constructor(symbols: readonly string[], fork: Fork) {
    super([]);
    this.symbols = symbols;
    this.fork = fork;
  }

  override isSubclass(C: string, D: string): boolean {
    if (!this.has(C) || !this.has(D) || C === D || D === root) return true;
    const question = below(classNamed(C), classNamed(D));
    const answer =
      this.answers.get(`${C} ${D}`) ??
      this.fork([
        { when: question, result: true },
        { when: logic.not(question), result: false },
      ]);
    this.answers.set(`${C} ${D}`, answer);
    return answer;
  }

  override has(C: string): boolean {
    const known = C === root || this.symbols.includes(C);
    this.overstepped ||= !known;
    return known;
  }

  override get names(): string[] {
    this.overstepped = true;
    return [root];
  }

  override declarationOf(): Class | undefined {
    this.overstepped = true;
    return undefined;
  }
}

/** Symbolic runs of the rules that are in force while it is used. */
export class SymbolicAlgebra {
  /** False if the formulas may say less than the rules do, so that nothing may be concluded from them. */
  faithful = true;
  private readonly summaries = new Map<unknown, Map<string, readonly Case<Answer>[]>>();

  /** Every result that `operation` can give on these operands, each with its condition. */
  summarise<Operand extends Permission, Result extends Answer>(
    operation: Operation<Operand, Result>,
    left: Operand,
    right: Operand,
  ): readonly Case<Result>[] {
    const known = this.summaries.get(operation) ?? new Map<string, readonly Case<Answer>[]>();
    const key = JSON.stringify([left, right]);
    const summary = known.get(key) ?? this.run(operation, left, right);
    this.summaries.set(operation, known.set(key, summary));
    // The cache is keyed by the operation, so its results are that operation's.
    return summary as readonly Case<Result>[];
  }

  /** Every way through `test`, each with its condition. */
  outcomes<Result>(test: (ask: Ask) => Result): Case<Result>[] {
    return explore((fork) => test((operation, left, right) => fork(this.summarise(operation, left, right))));
  }

  private run<Operand extends Permission>(
    operation: Operation<Operand, Answer>,
    left: Operand,
    right: Operand,
  ): Case<Answer>[] {
    const symbols = [...new Set([left, right].flatMap(classesIn))].filter((C) => C !== root);
    const patterns = coincidences(symbols);
    const paths = explore((fork) => {
      const renaming = fork(patterns);
      const table = new SymbolicTable(symbols, fork);
      const result = operation(renamed(left, renaming), renamed(right, renaming), table);
      if (typeof result === "object") table.has(result.guarantee);
      this.faithful &&= !table.overstepped;
      return result;
    });
    const byResult = new Map<string | undefined, Case<Answer>[]>();
    for (const path of paths) {
      const key = JSON.stringify(path.result);
      byResult.set(key, [...(byResult.get(key) ?? []), path]);
    }
    return [...byResult.values()].map((alike) => ({
      when: logic.or(...alike.map(({ when }) => when)),
      result: alike[0]?.result,
    }));
  }
}
