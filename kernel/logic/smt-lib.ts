import type { LogicValue } from "./evaluate.ts";
import { type Formula, type Sort, sortOf } from "./terms.ts";

export interface DeclaredSymbol {
  readonly name: string;
  /** Its name in the script. */
  readonly alias: string;
  /** Undefined for a variable. */
  readonly parameters: readonly Sort[] | undefined;
  readonly sort: Sort;
}

/** A term to ask a model about. */
export interface Probe {
  readonly symbol: number;
  readonly args: readonly string[];
}

/**
 * Formulas as SMT-LIB. Every name is replaced by a numbered alias, so no identifier can harm the script,
 * and queries that differ only in their names have the same text.
 */
export class Script {
  readonly text: string;
  readonly symbols: DeclaredSymbol[] = [];
  /** The variables, and the applications of functions that no quantifier reaches into. */
  readonly probes: Probe[] = [];
  quantified = false;
  private readonly sorts: Sort[] = [];
  private declarations = "";

  constructor(assertions: readonly Formula[]) {
    let asserted = "";
    for (const formula of assertions) asserted += `(assert ${this.write(formula, [])})`;
    this.text = this.declarations + asserted;
  }

  textOf({ symbol, args }: Probe): string {
    const alias = this.symbols[symbol]?.alias ?? "";
    return args.length === 0 ? alias : `(${alias} ${args.join(" ")})`;
  }

  private write(term: Formula, bound: readonly string[]): string {
    switch (term.kind) {
      case "literal":
        return typeof term.value === "bigint" && term.value < 0n ? `(- ${-term.value})` : String(term.value);
      case "variable": {
        const depth = bound.lastIndexOf(term.name);
        return depth >= 0 ? `b${depth}` : this.use(term.name, undefined, term.sort, []);
      }
      case "call":
        return this.use(
          term.name,
          term.args.map(sortOf),
          term.sort,
          term.args.map((arg) => this.write(arg, bound)),
        );
      case "forall": {
        this.quantified = true;
        const binders = term.variables.map(
          ({ sort }, index) => `(b${bound.length + index} ${this.sortName(sort)})`,
        );
        return `(forall (${binders.join("")}) ${this.write(term.body, [...bound, ...term.variables.map(({ name }) => name)])})`;
      }
      case "operation": {
        const args = term.args.map((arg) => this.write(arg, bound));
        const text = `(${term.operator} ${args.join(" ")})`;
        return term.operator === "div" || term.operator === "mod" ? `(ite (= ${args[1]} 0) 0 ${text})` : text;
      }
    }
  }

  private use(
    name: string,
    parameters: readonly Sort[] | undefined,
    sort: Sort,
    args: readonly string[],
  ): string {
    let symbol = this.symbols.findIndex(
      (known) => known.name === name && (known.parameters === undefined) === (parameters === undefined),
    );
    const isNew = symbol < 0;
    if (isNew) {
      symbol = this.symbols.push({ name, alias: `s${this.symbols.length}`, parameters, sort }) - 1;
      const signature = `(${(parameters ?? []).map((parameter) => this.sortName(parameter)).join(" ")}) ${this.sortName(sort)}`;
      this.declarations += `(declare-fun s${symbol} ${signature})`;
    } else if (this.symbols[symbol]?.sort !== sort) {
      throw new Error(`"${name}" is used at two sorts, ${this.symbols[symbol]?.sort} and ${sort}.`);
    }
    const probe = { symbol, args };
    if ((isNew || args.length > 0) && !args.some((arg) => /\bb\d/.test(arg))) this.probes.push(probe);
    return this.textOf(probe);
  }

  private sortName(sort: Sort): string {
    if (sort === "Int" || sort === "Bool") return sort;
    if (!this.sorts.includes(sort)) this.declarations += `(declare-sort S${this.sorts.push(sort) - 1} 0)`;
    return `S${this.sorts.indexOf(sort)}`;
  }
}

/** The values in a reply to `get-value`, in order. */
export function readValues(reply: string): LogicValue[] {
  const values: LogicValue[] = [];
  let depth = 0;
  let last = "";
  for (const [token] of reply.matchAll(/\(-\s+\d+\)|[()]|[^\s()]+/g)) {
    if (token === "(") depth++;
    else if (token !== ")") last = token;
    else if (depth-- === 2) values.push(toValue(last));
  }
  return values;
}

function toValue(token: string): LogicValue {
  if (token === "true" || token === "false") return token === "true";
  if (/^\d+$/.test(token)) return BigInt(token);
  return token.startsWith("(") ? -BigInt(token.replace(/\D/g, "")) : token;
}
