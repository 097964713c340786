import { deriveSeed, drive } from "../../generators/engine/arbitrary.ts";
import type { Randomness, Recipe } from "../../generators/engine/choices.ts";
import { enumerationOf } from "../../generators/engine/enumeration.ts";
import { Search, type Strategy } from "../../generators/engine/strategies.ts";
import { rulesOf } from "../../kernel/calculus.ts";
import { describeCrash } from "../../kernel/inspect.ts";
import type { Run } from "../../kernel/machine.ts";
import { ambient, beginCase } from "../../kernel/rules/ambient.ts";
import { describeRejection } from "../../kernel/rules/premises.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Variant } from "../../kernel/variant.ts";
import { CoverageMeter } from "./coverage.ts";
import { examine, RulesUnderTest } from "./examine.ts";
import { parseOnce } from "./parse-once.ts";
import type { Fault, Tally } from "./results.ts";
import type { System } from "./system.ts";
import { commonest, count, emptyTally } from "./tally.ts";
import type { Theorem, Trial, Violation } from "./theorem.ts";
import { finishesWithin, hangSeconds } from "./watchdog.ts";

/** The cases from `start` up to `end` of one search. With the seed, these numbers fix everything in it. */
export interface SearchSpec {
  readonly seed: number;
  readonly strategy: Strategy;
  readonly start: number;
  readonly end: number;
  readonly milliseconds?: number | undefined;
}

/** A failing input, not yet shrunk. */
export interface Suspect {
  readonly input: Node;
  readonly origin: string;
  readonly recipe?: Recipe | undefined;
}

export interface BatchResult {
  readonly tally: Tally;
  readonly refutation: (Suspect & { readonly violation: Violation }) | undefined;
  readonly fault: (Fault & { readonly suspect?: Suspect | undefined }) | undefined;
  readonly exhaustiveBound: number | undefined;
  /** Whether the batch ended before it had tried its share of the enumeration. */
  readonly cutShort?: boolean;
  /** How the theorem was proved, if it was. */
  readonly proof: string | undefined;
}

const attemptsPerCase = 30;
const mostCrashes = 25;
const generatorTrial = 100;
const sliceSeconds = 1;

/** Examines the inputs of one batch, and keeps the counts. It stops at the first refutation. */
export class Batch implements Trial {
  private readonly theorem: Theorem;
  private readonly rules: RulesUnderTest;
  private readonly meter: CoverageMeter;
  private readonly announce: ((input: Node) => void) | undefined;
  private readonly tally = emptyTally();
  private refutation: BatchResult["refutation"];
  private fault: BatchResult["fault"];
  private crashes = 0;
  private generatorWorks = false;
  /** Admitted inputs that got no answer. A finite domain with any of them is not exhausted. */
  private undecided = 0;
  private current: Suspect | undefined;
  private random: Randomness | undefined;
  private tags: string[] = [];

  /** `announce` hears of each input before it is examined. */
  constructor(system: System, variant: Variant, theorem: Theorem, announce?: (input: Node) => void) {
    this.theorem = theorem;
    this.rules = new RulesUnderTest(system.calculus, variant);
    this.meter = new CoverageMeter(rulesOf(system.calculus));
    this.announce = announce;
  }

  tag(label: string): void {
    if (!this.tags.includes(label)) this.tags.push(label);
  }

  observe({ steps, outcome }: Run<Node, unknown>): void {
    count(this.tally.steps, steps.length);
    count(this.tally.outcomes, outcome);
  }

  some<Item>(items: readonly Item[], wanted: number): readonly Item[] {
    const { random } = this;
    if (random === undefined || items.length <= wanted) return items;
    const rest = [...items];
    return Array.from({ length: wanted }).flatMap(() => rest.splice(random.nextInt(0, rest.length - 1), 1));
  }

  search({
    seed,
    strategy: asked,
    start,
    end,
    milliseconds = Number.POSITIVE_INFINITY,
  }: SearchSpec): BatchResult {
    const { over, id } = this.theorem;
    const strategy = over.generatedOnly ? "random" : asked;
    const search = new Search(over, strategy, start, end);
    const deadline = performance.now() + milliseconds;
    let attempts = 0;
    const wantsMore = (): boolean =>
      strategy === "exhaustive"
        ? !search.enumerationDone
        : this.tally.cases < end - start && attempts < attemptsPerCase * (end - start);

    const result = this.inSlices((pauseAt) => {
      const stopAt = Math.min(pauseAt, deadline);
      drive(deriveSeed(seed, id, start), attempts, (random) => {
        attempts++;
        this.attempt(search, random);
        return wantsMore() && !this.isOver() && performance.now() < stopAt;
      });
      return wantsMore() && performance.now() < deadline;
    });
    // Edits of enumerated programs could otherwise fill the batch, and hide that the generator is broken.
    const generatorFailed =
      over.generate !== undefined && search.generated >= generatorTrial && !this.generatorWorks;
    const fault =
      result.fault ??
      (generatorFailed && !result.refutation ? this.uselessGenerator(search.generated) : undefined);
    const enumerates = strategy === "mixed" || strategy === "exhaustive";
    const completed = search.enumerated - (this.refutation?.origin === "exhaustive" ? 1 : 0);
    const exhaustiveBound = enumerates ? enumerationOf(over.language).boundAfter(completed) : undefined;
    return { ...result, fault, exhaustiveBound, cutShort: !search.enumerationDone };
  }

  /** Examines saved or given programs. Text in another language than the theorem's is passed over. */
  replay(texts: readonly string[], origin: string): BatchResult {
    const inputs = texts.flatMap((text) => parseOnce(this.theorem.over.language, text) ?? []);
    return this.examineAll(inputs, origin);
  }

  /** Settles the theorem by its proof, or by trying all of a finite domain, if it has either. */
  settle(): BatchResult {
    const { theorem } = this;
    let answer: ReturnType<NonNullable<Theorem["prove"]>> | undefined;
    let all: readonly Node[] | undefined;
    const tried = this.inSlices(() => {
      try {
        answer = theorem.prove?.();
        all = theorem.over.all?.();
      } catch (error) {
        this.fault = { kind: "threw", ...describeCrash(error), program: null };
      }
      return false;
    }, 30 * hangSeconds);
    if (typeof answer === "object") {
      const confirmed = this.examineAll([answer.counterexample], "solver");
      const message = "the solver's counterexample passes the check, so the formula and the rules disagree";
      const program = theorem.over.language.print(answer.counterexample);
      const disagrees = !confirmed.refutation && !confirmed.fault && confirmed.tally.cases > 0;
      return disagrees ? { ...confirmed, fault: { kind: "threw", rule: null, message, program } } : confirmed;
    }
    if (answer === "proved") return { ...tried, proof: "by the solver" };
    if (all === undefined) return tried;
    const result = this.examineAll(all, "exhaustive");
    const undecided = this.undecided > 0 || result.tally.nonVacuous === 0;
    return {
      ...result,
      proof: undecided ? undefined : `by trying all ${all.length} inputs of a finite domain`,
    };
  }

  private examineAll(inputs: readonly Node[], origin: string): BatchResult {
    const pending = inputs.toReversed();
    return this.inSlices((pauseAt) => {
      while (!this.isOver() && performance.now() < pauseAt) {
        const input = pending.pop();
        if (input === undefined) return false;
        this.judge({ input, origin });
      }
      return true;
    });
  }

  private uselessGenerator(programs: number): Fault {
    const message = `none of the generator's ${programs} programs could be tested; the commonest discard is "${commonest(this.tally.discards)}"`;
    return { kind: "threw", rule: null, message, program: null };
  }

  private isOver(): boolean {
    return this.refutation !== undefined || this.crashes >= mostCrashes || this.fault?.kind === "hung";
  }

  /** Work pauses every second, so if the watchdog ever fires, a single case is the cause. */
  private inSlices(slice: (pauseAt: number) => boolean, patience = hangSeconds): BatchResult {
    return this.rules.during(() => {
      const began = performance.now();
      let more = true;
      while (more && !this.isOver()) {
        const finished = finishesWithin(sliceSeconds + patience, () => {
          more = slice(performance.now() + sliceSeconds * 1000);
        });
        if (!finished) this.noteHang(patience);
      }
      this.tally.ms += performance.now() - began;
      this.tally.rules = this.meter.report();
      return {
        tally: this.tally,
        refutation: this.refutation,
        fault: this.fault,
        exhaustiveBound: undefined,
        proof: undefined,
      };
    });
  }

  private noteHang(seconds: number): void {
    const rule = ambient.rule?.name ?? null;
    this.rules.recover();
    const program = this.current ? this.theorem.over.language.print(this.current.input) : null;
    const culprit = rule ?? (this.current ? "the check" : "the generator");
    this.fault = { kind: "hung", rule, message: `${culprit} did not return within ${seconds} s`, program };
  }

  private attempt(search: Search, random: Randomness): void {
    this.current = undefined;
    this.random = random;
    let candidate: ReturnType<Search["propose"]>;
    try {
      beginCase();
      candidate = search.propose(random);
    } catch (error) {
      const { rule, message } = describeCrash(error);
      this.noteCrash(rule, `while generating a program, ${message}`);
      return;
    }
    if (candidate === undefined) {
      count(this.tally.discards, "no program was generated");
      return;
    }
    const novel = this.judge(candidate);
    if (candidate.origin === "random" && novel !== undefined) this.generatorWorks = true;
    if (novel !== undefined) search.admitted(candidate, novel);
  }

  /** Returns whether the case reached anything new, or undefined if it did not count as a case. */
  private judge(suspect: Suspect): boolean | undefined {
    const { theorem, tally } = this;
    this.current = suspect;
    this.announce?.(suspect.input);
    if (this.tags.length > 0) this.tags = [];
    const found = examine(theorem, suspect.input, this);
    if (found.status === "rejected") {
      this.meter.countRejection(found.rejection.rule, found.rejection.premise);
      count(
        tally.discards,
        found.rejection.rule
          ? `rejected by ${found.rejection.rule.name}`
          : describeRejection(found.rejection),
      );
      return undefined;
    }
    if (found.status === "discarded") {
      this.undecided++;
      count(tally.discards, found.cause);
      return undefined;
    }
    const novel = this.meter.countCase();
    if (found.status !== "passed" && !this.rules.isToBlame(theorem, suspect.input)) {
      this.undecided++;
      count(tally.discards, "fails without the change too");
      return undefined;
    }
    if (found.status === "threw") {
      this.noteCrash(found.rule, found.message);
      return undefined;
    }
    tally.cases++;
    if (found.status === "refuted") this.refutation = { ...suspect, violation: found.violation };
    if (found.status === "refuted" || found.nonVacuous) tally.nonVacuous++;
    count(tally.sizes, theorem.over.language.syntax.size(suspect.input));
    for (const label of this.tags) count(tally.tags, label);
    return novel;
  }

  /** The search goes on after a crash, since a real counterexample says more. */
  private noteCrash(rule: string | null, message: string): void {
    const suspect = this.current;
    this.crashes++;
    count(this.tally.discards, "the calculus's code threw");
    this.fault ??= {
      kind: "threw",
      rule,
      message,
      program: suspect ? this.theorem.over.language.print(suspect.input) : null,
      suspect,
    };
  }
}
