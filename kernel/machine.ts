import { record } from "./rules/derivation.ts";
import { Rejection } from "./rules/premises.ts";
import type { Configuration, RuntimeError, Step } from "./rules/step.ts";
import { isNode } from "./syntax/constructors.ts";
import type { Node } from "./syntax/fields.ts";

/** A small-step semantics, and how to show it. */
export interface Machine<Term extends Node = Node, State = unknown> {
  readonly reduction: { successors(term: Term, state: State): Step<Term, State>[] };
  isValue(term: Term, state: State): boolean;
  /** For a calculus whose errors are terms, such as `wrong`: the error that a final term stands for. */
  errorOf?(term: Term, state: State): RuntimeError | undefined;
  showTerm(term: Term): string;
  /** A final value, where the term alone says too little (an address, say). */
  showValue?(term: Term, state: State): string;
  /** One line for each entry of the heap or other store. */
  showState?(state: State): string[];
  /** The same for two states that an exploration may merge. By default, the printed term and state. */
  keyOf?(term: Term, state: State): string;
}

export type Outcome = "value" | "error" | "stuck" | "timeout";

export interface Run<Term, State> {
  readonly outcome: Outcome;
  readonly start: Configuration<Term, State>;
  readonly steps: readonly Step<Term, State>[];
  /** The last configuration reached. A step that raises an error leads to none. */
  readonly last: Configuration<Term, State>;
  readonly error: RuntimeError | undefined;
}

export interface RunOptions<Term, State> {
  readonly fuel: number;
  /** Picks one of several successors. The first is the default. */
  choose?(successors: readonly Step<Term, State>[]): Step<Term, State> | undefined;
  /** Sees each step before it is taken, with its rivals. Returning true ends the run as a timeout. */
  stopAt?(step: Step<Term, State>, number: number, successors: readonly Step<Term, State>[]): boolean;
}

/** What it means that a state has no successor. */
export function endingOf<Term extends Node, State>(
  machine: Machine<Term, State>,
  { term, state }: Configuration<Term, State>,
): [outcome: Outcome, error?: RuntimeError] {
  const error = machine.errorOf?.(term, state);
  if (error !== undefined) return ["error", error];
  return [machine.isValue(term, state) ? "value" : "stuck"];
}

export function run<Term extends Node, State>(
  machine: Machine<Term, State>,
  start: Configuration<Term, State>,
  options: RunOptions<Term, State>,
): Run<Term, State> {
  const steps: Step<Term, State>[] = [];
  let last = start;
  const end = (outcome: Outcome, error?: RuntimeError): Run<Term, State> => ({
    outcome,
    start,
    steps,
    last,
    error,
  });
  for (;;) {
    const successors = machine.reduction.successors(last.term, last.state);
    const step = successors.length > 1 && options.choose ? options.choose(successors) : successors[0];
    if (step === undefined) return end(...endingOf(machine, last));
    if (steps.length >= options.fuel) return end("timeout");
    if (successors.length > 1) step.choice = successors.indexOf(step);
    steps.push(step);
    if (options.stopAt?.(step, steps.length, successors)) return end("timeout");
    if (step.error !== undefined) return end("error", step.error);
    last = step;
  }
}

/** Gives the function that finds the r of `E[r]`. `operandsOf` lists what a term evaluates first, in order. */
export function redexFinder<Term>(
  operandsOf: (term: Term) => readonly Term[],
  isValue: (term: Term) => boolean,
): (term: Term) => Term {
  return function redexOf(term: Term): Term {
    const pending = operandsOf(term).find((operand) => !isValue(operand));
    return pending === undefined ? term : redexOf(pending);
  };
}

export function showValue<Term extends Node, State>(
  machine: Machine<Term, State>,
  { term, state }: Configuration<Term, State>,
): string {
  return machine.showValue?.(term, state) ?? machine.showTerm(term);
}

/** For a stuck state: the rule that matched but failed on a premise, if there is one. */
export function whyStuck<Term extends Node, State>(
  machine: Machine<Term, State>,
  { term, state }: Configuration<Term, State>,
): { rule: string; reason: string } | undefined {
  const { root } = record(() => machine.reduction.successors(term, state));
  const failed = root.steps
    .filter((step) => "steps" in step)
    .findLast(({ subject, failure }) => isNode(subject) && failure instanceof Rejection);
  if (failed?.rule === undefined || !(failed.failure instanceof Rejection)) return undefined;
  const { rule, premise } = failed.failure;
  return {
    rule: failed.rule.name,
    reason: `${failed.rule.name} does not apply (${rule === undefined ? premise : `${rule.name} needs: ${premise}`})`,
  };
}

/** How a run ended, in a few words. */
export function showEnding<Term extends Node, State>(
  machine: Machine<Term, State>,
  ended: Run<Term, State>,
): string {
  switch (ended.outcome) {
    case "value":
      return showValue(machine, ended.last);
    case "error":
      return ended.error?.message ?? "an error";
    case "stuck":
      return `stuck at ${machine.showTerm(ended.last.term)}`;
    case "timeout":
      return `still running after ${ended.steps.length} steps`;
  }
}
