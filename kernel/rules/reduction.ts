import type { FieldAccess } from "../syntax/field-access.ts";
import type { Node, OfKind } from "../syntax/fields.ts";
import { ambient, fire } from "./ambient.ts";
import { newFrame } from "./derivation.ts";
import { Rejection } from "./premises.ts";
import type { Definition, Provenance, Rule } from "./rule.ts";
import { type ErasedBody, type Matched, type RuleOptions, RuleTable } from "./rule-table.ts";
import { type Configuration, Raised, Step } from "./step.ts";

/** A new term, or the result of `next`, `raise` or `discardContext`. */
type Contractum<Term, State> = Term | Step<Term, State> | Raised;

/** Returns what the redex becomes; a list if there is a choice; false or undefined if it does not apply. */
type ReductionBody<Term, State, Kind> = (
  term: Matched<Term, Kind>,
  state: State,
  /** How many evaluation frames surround the redex. */
  frames: number,
) => Contractum<Term, State> | readonly Contractum<Term, State>[] | false | undefined;

type Guard<Term, State, Kind> = (term: OfKind<Term, Kind>, state: State) => boolean;

interface ContextOptions<Term, Kind> extends RuleOptions<Kind> {
  readonly on: Kind;
  /** The field that is evaluated. In a list, the hole is the first item that can step, even past a stuck one. */
  readonly hole: Exclude<keyof OfKind<Term, Kind>, "kind"> & string;
}

const always = (): boolean => true;

/** A small-step relation. It yields every successor, so that determinism is a theorem to test. */
export class Reduction<Term extends Node, State = undefined> implements Definition {
  readonly title: string;
  readonly rules: readonly Rule[];
  private readonly table: RuleTable;

  constructor(title: string, provenance: Provenance) {
    this.title = title;
    this.table = new RuleTable(provenance);
    this.rules = this.table.rules;
  }

  rule<const Kind extends Term["kind"] = never>(
    name: string,
    options: RuleOptions<Kind>,
    body: ReductionBody<Term, State, NoInfer<Kind>>,
  ): Rule<ReductionBody<Term, State, Kind>> {
    return this.table.add({ ...options, name, role: "rule" }, body);
  }

  /** One production of the grammar of evaluation contexts. `guard` says what must stand beside the hole. */
  context<const Kind extends Term["kind"]>(
    name: string,
    options: ContextOptions<Term, Kind>,
    guard: Guard<Term, State, NoInfer<Kind>> = always,
  ): Rule<Guard<Term, State, Kind>> {
    return this.table.add({ ...options, name, role: "context" }, guard);
  }

  successors(term: Term, state: State): Step<Term, State>[] {
    const steps: Step<Term, State>[] = [];
    this.collect(term, state, 0, steps);
    return steps;
  }

  /**
   * For a congruence rule that `context` cannot express, such as a call frame with its own environment:
   * the steps of `inner`, each put back in place by `plug`. Return them from the rule.
   */
  under(
    inner: Configuration<Term, State>,
    plug: (term: Term, state: State) => Configuration<Term, State>,
  ): Step<Term, State>[] {
    const steps: Step<Term, State>[] = [];
    this.collect(inner.term, inner.state, 1, steps);
    for (const step of steps) {
      if (step.focus) step.focus.whole = plug(step.focus.whole, inner.state).term;
      if (step.escaped) continue;
      const plugged = plug(step.term, step.state);
      step.term = plugged.term;
      step.state = plugged.state;
    }
    return steps;
  }

  private collect(term: Term, state: State, frames: number, steps: Step<Term, State>[]): void {
    const { rule: caller, shared, frame } = ambient;
    const candidates = this.table.candidates(term);
    for (let index = 0; index < candidates.length; index++) {
      const rule = candidates[index] as Rule<ErasedBody>;
      ambient.rule = rule;
      let result: unknown;
      try {
        result = rule.body(term, state, frames, undefined);
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        ambient.shared = shared;
        ambient.frame = frame;
        frame?.steps.push({ ...newFrame(rule, term), failure: error });
      }
      if (result === undefined || result === false) continue;
      const before = steps.length;
      if (rule.hole !== undefined) this.descend(term, rule.hole, state, frames + 1, steps);
      else if (!Array.isArray(result)) steps.push(this.toStep(result, rule, term, state));
      else for (const choice of result) steps.push(this.toStep(choice, rule, term, state));
      if (steps.length > before) fire(rule);
    }
    ambient.rule = caller;
  }

  private descend(
    term: Term,
    hole: FieldAccess,
    state: State,
    frames: number,
    steps: Step<Term, State>[],
  ): void {
    const content = hole.get(term) as Term | Term[] | undefined;
    if (content === undefined) return;
    const first = steps.length;
    let position = 0;
    if (!Array.isArray(content)) this.collect(content, state, frames, steps);
    else {
      position = content.findIndex((item) => {
        this.collect(item, state, frames, steps);
        return steps.length > first;
      });
    }
    for (let index = first; index < steps.length; index++) {
      const step = steps[index] as Step<Term, State>;
      if (step.focus) step.focus.whole = fill(term, hole, position, step.focus.whole);
      if (!step.escaped) step.term = fill(term, hole, position, step.term);
    }
  }

  private toStep(result: unknown, rule: Rule, redex: Term, state: State): Step<Term, State> {
    let step: Step<Term, State>;
    if (result instanceof Step) step = result;
    else if (result instanceof Raised) {
      step = new Step(redex, state);
      step.error = result.error;
      step.escaped = true;
    } else step = new Step(result as Term, state);
    // A step that came from `under` already has the name of its own rule.
    if (step.rule !== "") return step;
    step.rule = rule.name;
    if (ambient.frame !== undefined) {
      const unshared = { ...redex };
      step.focus = { whole: unshared, redex: unshared };
    }
    return step;
  }
}

function fill<Term extends Node>(term: Term, hole: FieldAccess, position: number, filling: Term): Term {
  const content = hole.get(term);
  return hole.with(term, Array.isArray(content) ? content.with(position, filling) : filling);
}

export function reduction<Term extends Node, State = undefined>(
  title: string,
  provenance: Provenance = {},
): Reduction<Term, State> {
  return new Reduction(title, provenance);
}
