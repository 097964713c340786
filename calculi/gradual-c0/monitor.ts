// Ours, from §3.3.1: runs the checks of one step, and records which way its branches go.
import { given, metafunction, type RuntimeError } from "../../kernel/index.ts";
import { type BranchCondition, type Check, type Origin, showOrigin } from "./checks.ts";
import { footprint, type Memory, type Scrutiny, Violated } from "./footprint.ts";
import { show } from "./printer.ts";
import { compute, type Variables } from "./store.ts";
import { acc, type Expr, type Formula, syntax } from "./syntax.ts";

/** The verifier's checks, by origin; or "all", for the machine that checks everything and needs no verifier. */
export type Checks = ReadonlyMap<Origin["at"], readonly Check[]> | "all";

export class CheckFailed {
  readonly error: RuntimeError;

  constructor(φ: Formula, origin: Origin, reason: string) {
    this.error = { message: `the check ${show(φ)} fails ${showOrigin(origin)}: ${reason}`, at: origin.at };
  }
}

function samePlace(a: BranchCondition, b: BranchCondition): boolean {
  return a.origin.at === b.origin.at && a.origin.phase === b.origin.phase && syntax.equal(a.test, b.test);
}

export const isDue = metafunction(
  "check-is-due",
  { from: "§3.3.1", ours: true },
  ({ conditions }: Check, taken: readonly BranchCondition[]): boolean =>
    given(
      "its branch conditions hold",
      conditions.every((wanted) =>
        taken.some((went) => went.value === wanted.value && samePlace(went, wanted)),
      ),
    ),
);

/** A place in the program, with the variables that its formulas see. */
export interface Site extends Origin {
  readonly ρ: Variables;
}

export class Monitor {
  /** The condition variables of the running method: the latest outcome of each branch. */
  taken: readonly BranchCondition[];
  private readonly checks: Checks;
  private readonly memory: Memory;

  constructor(checks: Checks, memory: Memory, taken: readonly BranchCondition[]) {
    this.checks = checks;
    this.memory = memory;
    this.taken = taken;
  }

  /** The checks on the field reads of an expression. */
  reads(e: Expr, site: Site): void {
    if (e.kind === "not") this.reads(e.operand, site);
    else if (e.kind === "binary") for (const operand of [e.left, e.right]) this.reads(operand, site);
    else if (e.kind === "read") {
      this.reads(e.receiver, site);
      if (this.checks === "all") this.test(acc(e.receiver, e.field), site, "holds");
      else this.runAt(e, site);
    }
  }

  /** Evaluates a branch's condition, and runs any check that forces one side. */
  branch(test: Expr, site: Site): boolean {
    const value = this.record(test, site);
    this.runAt(test, site);
    return value;
  }

  /** The checks on a formula that the verifier consumed. One on a permission also tests separation. */
  consumed(φ: Formula, site: Site): void {
    if (this.checks === "all") this.test(φ, site, "holds");
    else if (this.walk(φ, site)) this.test(φ, site, "separate");
  }

  /** The checks on a formula that the verifier produced. It may do so twice, so all branches are recorded first. */
  produced(φ: Formula, site: Site): void {
    if (this.checks === "all") return;
    this.recordAll(φ, site);
    this.walk(φ, site);
  }

  private record(test: Expr, origin: Site): boolean {
    const went = { origin, test, value: compute(test, origin.ρ, this.memory.heap) === true };
    this.taken = [...this.taken.filter((earlier) => !samePlace(earlier, went)), went];
    return went.value;
  }

  private recordAll(φ: Formula, site: Site): void {
    if (φ.kind === "both") for (const part of [φ.left, φ.right]) this.recordAll(part, site);
    else if (φ.kind === "conditional") this.recordAll(this.record(φ.test, site) ? φ.yes : φ.no, site);
  }

  /** Runs the checks along a formula. True if one of them was on a permission. */
  private walk(φ: Formula, site: Site): boolean {
    if (φ.kind === "both") return [this.walk(φ.left, site), this.walk(φ.right, site)].includes(true);
    if (φ.kind === "conditional") {
      this.reads(φ.test, site);
      return this.walk(this.branch(φ.test, site) ? φ.yes : φ.no, site);
    }
    for (const e of φ.kind === "instance" ? φ.args : [φ.kind === "acc" ? φ.receiver : φ.expr])
      this.reads(e, site);
    return this.runAt(φ, site).some(({ formula }) => formula.kind !== "pure");
  }

  private runAt(location: Expr | Formula, site: Site): readonly Check[] {
    const filed = this.checks === "all" ? undefined : this.checks.get(site.at);
    const due = (filed ?? []).filter(
      (check) =>
        check.origin.phase === site.phase &&
        syntax.equal(check.location, location) &&
        isDue(check, this.taken),
    );
    for (const { formula } of due) this.test(formula, site, "holds");
    return due;
  }

  private test(φ: Formula, site: Site, scrutiny: Scrutiny): void {
    try {
      footprint(φ, site.ρ, this.memory, scrutiny);
    } catch (thrown) {
      throw thrown instanceof Violated ? new CheckFailed(φ, site, thrown.reason) : thrown;
    }
  }
}
