import type { Strategy } from "../../generators/engine/strategies.ts";
import { variantName } from "../../kernel/variant.ts";
import type { BatchResult } from "./batch.ts";
import { batchesOf, type Span } from "./batches.ts";
import { type Explained, plainCounterexample, type Subject } from "./counterexample.ts";
import type { BatchWork, Target } from "./jobs.ts";
import type { Shard, TheoremResult } from "./results.ts";
import { addTally, emptyTally } from "./tally.ts";
import { verdictOf } from "./verdict.ts";
import { performBatch, type Workers } from "./workers.ts";

/** How to test one theorem under one variant. */
export interface Plan extends Subject {
  readonly expected: "holds" | "fails";
  readonly seed: number;
  readonly strategy: Strategy;
  readonly runs: number;
  readonly seconds: number | undefined;
  readonly shard: Shard | undefined;
  /** Null for no shrinking at all. */
  readonly shrinkEffort: number | null;
  /** Programs to try before any search. With the origin "given", they are the whole test. */
  readonly replay: { readonly texts: readonly string[]; readonly origin: "corpus" | "given" };
}

/**
 * The state of one plan while workers run its batches. Batches may finish in any order, but they are
 * counted in order, and nothing after the first refutation counts. So the workers do not affect the result.
 */
export class Task {
  readonly plan: Plan;
  readonly tally = emptyTally();
  running = 0;
  private readonly target: Target;
  private readonly preliminaries: BatchWork[] = [];
  private readonly spans: Iterator<Span>;
  private upcoming: Span | undefined;
  private issued = 0;
  private counted = 0;
  private readonly waiting = new Map<number, BatchResult>();
  private deadline: number | undefined;
  private stopping = false;
  private closed = false;
  /** Once a batch has left part of its enumeration undone, later ones cannot raise the bound. */
  private boundIsBroken = false;
  private outcome: Omit<BatchResult, "tally"> = {
    refutation: undefined,
    fault: undefined,
    exhaustiveBound: undefined,
    proof: undefined,
  };
  private explained: Explained | "pending" | undefined;

  constructor(plan: Plan) {
    const { locator, variant, theorem, replay, shard } = plan;
    this.plan = plan;
    this.target = { locator, variant, theorem: theorem.id };
    const settles =
      replay.origin !== "given" && (theorem.prove !== undefined || theorem.over.all !== undefined);
    if (replay.texts.length > 0 && (shard?.index ?? 1) === 1)
      this.preliminaries.push({ kind: "replay", ...replay });
    if (settles) this.preliminaries.push({ kind: "settle" });
    this.spans = batchesOf(replay.origin === "given" || theorem.over.all ? 0 : plan.runs, shard);
    this.upcoming = this.spans.next().value;
  }

  get done(): boolean {
    return this.running === 0 && !this.hasWork;
  }

  get hasWork(): boolean {
    return (
      this.canSearch() || (this.running === 0 && this.explained === undefined && this.suspect() !== undefined)
    );
  }

  /** Runs the next piece of work. Call it only when `hasWork`. */
  async advance(workers: Workers): Promise<void> {
    const searching = this.canSearch();
    this.running++;
    try {
      await (searching ? this.runBatch(workers) : this.explain(workers));
    } finally {
      this.running--;
    }
  }

  /** What is known so far. */
  result(): TheoremResult {
    const { plan, tally } = this;
    const { refutation, fault: rawFault, exhaustiveBound, proof } = this.outcome;
    let counterexample = refutation ? plainCounterexample(plan, refutation, refutation.violation) : null;
    let fault = rawFault
      ? { kind: rawFault.kind, rule: rawFault.rule, message: rawFault.message, program: rawFault.program }
      : null;
    if (typeof this.explained === "object") {
      counterexample = "counterexample" in this.explained ? this.explained.counterexample : null;
      if ("fault" in this.explained) fault = this.explained.fault;
    }
    // With a time budget, shards take turns at the enumeration, so none of them completes a bound.
    const bounded = plan.shard === undefined || plan.seconds === undefined;
    return {
      calculus: plan.system.calculus.id,
      variant: variantName(plan.variant),
      selection: plan.variant,
      theorem: plan.theorem.id,
      expected: plan.expected,
      ...verdictOf({ ...tally, counterexample, fault }, proof),
      ...tally,
      ms: Math.round(tally.ms * 100) / 100,
      exhaustiveBound: (bounded && exhaustiveBound) || null,
      counterexample,
      fault,
    };
  }

  private suspect(): BatchResult["refutation"] | NonNullable<BatchResult["fault"]>["suspect"] {
    return this.outcome.refutation ?? this.outcome.fault?.suspect;
  }

  private canSearch(): boolean {
    if (this.stopping) return false;
    if (this.preliminaries.length > 0) return true;
    return this.upcoming !== undefined && performance.now() < (this.deadline ?? Number.POSITIVE_INFINITY);
  }

  private nextWork(): BatchWork {
    const preliminary = this.preliminaries.shift();
    if (preliminary) return preliminary;
    const { seed, strategy, seconds } = this.plan;
    const [start, end] = this.upcoming ?? [0, 0];
    this.upcoming = this.spans.next().value;
    if (seconds !== undefined) this.deadline ??= performance.now() + seconds * 1000;
    return {
      kind: "search",
      seed,
      strategy,
      start,
      end,
      milliseconds: this.deadline && this.deadline - performance.now(),
    };
  }

  private async runBatch(workers: Workers): Promise<void> {
    const number = this.issued++;
    const work = this.nextWork();
    const answer = await performBatch(workers, { target: this.target, work });
    if (this.deadline !== undefined && work.kind === "search" && work.start === 0)
      this.deadline += answer.loadMs;
    // A corpus that passes says nothing about how well the search tested the theorem.
    const uncounted = work.kind === "replay" && work.origin === "corpus" && !answer.refutation;
    this.waiting.set(number, uncounted ? { ...answer, tally: emptyTally() } : answer);
    if (isFinal(answer)) this.stopping = true;
    for (let next = this.waiting.get(this.counted); next; next = this.waiting.get(this.counted)) {
      this.waiting.delete(this.counted++);
      if (!this.closed) this.count(next);
    }
  }

  private count(batch: BatchResult): void {
    const before = this.outcome;
    addTally(this.tally, batch.tally);
    this.outcome = {
      refutation: batch.refutation,
      fault: before.fault ?? batch.fault,
      proof: batch.proof,
      exhaustiveBound: this.boundIsBroken
        ? before.exhaustiveBound
        : (batch.exhaustiveBound ?? before.exhaustiveBound),
    };
    this.boundIsBroken ||= batch.cutShort === true;
    this.closed = isFinal(batch);
  }

  private async explain(workers: Workers): Promise<void> {
    const suspect = this.suspect();
    this.explained = "pending";
    if (suspect === undefined) return;
    // If shrinking kills its worker, the failure is still reported as it was found.
    const request = { target: this.target, suspect, seed: this.plan.seed, effort: this.plan.shrinkEffort };
    this.explained = await workers.perform("explain", request).catch(() => "pending" as const);
  }
}

function isFinal({ refutation, fault, proof }: BatchResult): boolean {
  return refutation !== undefined || proof !== undefined || (fault !== undefined && fault.kind !== "threw");
}
