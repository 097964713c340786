// Run-time checks (§3.2.1): what the verifier hands to the machine.
import { show, showHead } from "./printer.ts";
import { type Expr, type Formula, type Method, not, type Predicate, type Statement } from "./syntax.ts";

/** Which of its statement's formulas is meant. The last four are the visits to a loop's invariant. */
export type Phase = "none" | "consume" | "produce" | "before" | "beginning" | "end" | "after";

export interface Origin {
  readonly at: Statement | Method | Predicate;
  readonly phase: Phase;
}

export interface BranchCondition {
  readonly origin: Origin;
  readonly test: Expr;
  readonly value: boolean;
}

/** (bcs, origin, location, φ). The formula is source text, in the scope of its location. */
export interface Check {
  readonly conditions: readonly BranchCondition[];
  readonly origin: Origin;
  readonly location: Expr | Formula;
  readonly formula: Formula;
}

export function showOrigin({ at, phase }: Origin): string {
  if (at.kind === "method" || at.kind === "predicate")
    return `at the ${phase === "consume" ? "end" : "start"} of ${at.name}`;
  if (phase === "beginning" || phase === "end") return `at the ${phase} of ${showHead(at)}`;
  return `${phase === "produce" || phase === "after" ? "after" : "before"} ${showHead(at)}`;
}

export function showCheck({ conditions, origin, formula }: Check): string {
  const path = new Set(conditions.map(({ test, value }) => show(value ? test : not(test))));
  return `${show(formula)} ${showOrigin(origin)}${path.size > 0 ? ` if ${[...path].join(", ")}` : ""}`;
}
