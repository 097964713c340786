// Ours, from §3.3.2 and §3.3.3: formulas at run time, with their predicates unrolled.
import { Env, given, metafunction } from "../../kernel/index.ts";
import { type Cell, cellOf, compute, type Heap, type Value, type Variables } from "./store.ts";
import type { Expr, Formula, Parameter } from "./syntax.ts";
import type { Declarations } from "./typing.ts";

/** A formula that needs more instances than this counts as false, since unrolling need not end. */
export const mostInstances = 1000;

/** Thrown by a run-time check. The step in which that happens ends in an error. */
export class Violated {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

export interface Memory {
  readonly declarations: Declarations;
  readonly heap: Heap;
  readonly owned: ReadonlySet<Cell>;
}

/** What to test on the way: that the formula holds, that its parts are separate, or nothing. */
export type Scrutiny = "holds" | "separate" | "none";

export function bind(parameters: readonly Parameter[], values: readonly Value[], outer = Env.empty<Value>()) {
  return parameters.reduce((ρ, { name }, index) => ρ.extend(name, values[index] ?? null), outer);
}

/** The fields that a formula claims. Those of a predicate include the fields that its body reads. */
export const footprint = metafunction(
  "footprint",
  { from: "§3.3.3", ours: true },
  (formula: Formula, variables: Variables, memory: Memory, scrutiny: Scrutiny): Set<Cell> => {
    const { declarations, heap, owned } = memory;
    let instances = 0;

    function access(cell: Cell): Cell {
      if (scrutiny === "holds" && !given("the field is owned", owned.has(cell)))
        throw new Violated(`${cell} is not owned`);
      return cell;
    }

    function claim(cell: Cell, claimed: Set<Cell>): void {
      if (scrutiny !== "none" && !given("the parts are separate", !claimed.has(cell)))
        throw new Violated(`${cell} is claimed twice`);
      claimed.add(cell);
    }

    function unroll(φ: Formula, ρ: Variables, claimed: Set<Cell>, reads: Set<Cell>): void {
      const value = (e: Expr): Value => compute(e, ρ, heap, (cell) => reads.add(access(cell)));
      if (φ.kind === "pure") {
        const holds = value(φ.expr) === true;
        if (scrutiny === "holds" && !given("the expression is true", holds))
          throw new Violated("it is false");
      } else if (φ.kind === "acc") claim(access(cellOf(value(φ.receiver), φ.field)), claimed);
      else if (φ.kind === "both") for (const part of [φ.left, φ.right]) unroll(part, ρ, claimed, reads);
      else if (φ.kind === "conditional") unroll(value(φ.test) ? φ.yes : φ.no, ρ, claimed, reads);
      else {
        if (++instances > mostInstances) throw new Violated(`it unrolls more than ${mostInstances} times`);
        const { parameters, body } = declarations.predicate(φ.predicate);
        const [inner, innerReads] = [new Set<Cell>(), new Set<Cell>()];
        unroll(body.body, bind(parameters, φ.args.map(value)), inner, innerReads);
        for (const cell of new Set([...inner, ...innerReads])) claim(cell, claimed);
      }
    }

    const claimed = new Set<Cell>();
    unroll(formula, variables, claimed, new Set());
    return claimed;
  },
);
