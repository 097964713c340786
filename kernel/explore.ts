import { endingOf, type Machine, type Outcome, type Run } from "./machine.ts";
import type { Configuration, RuntimeError, Step } from "./rules/step.ts";
import type { Node } from "./syntax/fields.ts";

/** One run among many. `memory` is what the caller has gathered along it. */
export interface Path<Term, State, Memory> {
  readonly run: Run<Term, State>;
  /** The successor that it took at each state that had several. */
  readonly schedule: readonly number[];
  readonly memory: Memory;
}

export interface ExploreOptions<Term, State, Memory> {
  /** The most steps on one path. */
  readonly fuel: number;
  /** The most distinct choice points to visit. */
  readonly choicePoints: number;
  readonly memory: Memory;
  remember(step: Step<Term, State>, memory: Memory, from: Configuration<Term, State>): Memory;
  /** Two paths to one state are merged only if their memories have the same key too. */
  keyOf(memory: Memory): string;
  /** Ends the whole exploration at the first path whose memory satisfies it. */
  haltsOn(memory: Memory): boolean;
}

export interface Exploration<Term, State, Memory> {
  /** The paths that ended, those with the fewest choices first. */
  readonly ended: readonly Path<Term, State, Memory>[];
  readonly halted: Path<Term, State, Memory> | undefined;
  /** False if it halted, or met too many choice points. */
  readonly complete: boolean;
  readonly choicePoints: number;
}

interface Trail<Term, State, Memory> {
  readonly steps: Step<Term, State>[];
  readonly schedule: readonly number[];
  last: Configuration<Term, State>;
  memory: Memory;
}

function keyOfState<Term extends Node, State>(
  machine: Machine<Term, State>,
  { term, state }: Configuration<Term, State>,
): string {
  return (
    machine.keyOf?.(term, state) ?? [machine.showTerm(term), ...(machine.showState?.(state) ?? [])].join("\n")
  );
}

/**
 * Follows every schedule of a nondeterministic machine. It goes breadth first, so the first path to show
 * something has the fewest choices. States are compared only where there is a choice, since only there
 * can the work multiply.
 */
export function explore<Term extends Node, State, Memory>(
  machine: Machine<Term, State>,
  start: Configuration<Term, State>,
  options: ExploreOptions<Term, State, Memory>,
): Exploration<Term, State, Memory> {
  type Walk = Trail<Term, State, Memory>;
  const seen = new Set<string>();
  const ended: Path<Term, State, Memory>[] = [];
  const waiting: { trail: Walk; first?: Step<Term, State> }[] = [
    { trail: { steps: [], schedule: [], last: start, memory: options.memory } },
  ];

  const pathOf = ({ steps, schedule, last, memory }: Walk, outcome: Outcome, error?: RuntimeError) => ({
    run: { outcome, start, steps, last, error },
    schedule,
    memory,
  });

  function branch(trail: Walk, successors: readonly Step<Term, State>[]): void {
    const key = JSON.stringify([keyOfState(machine, trail.last), options.keyOf(trail.memory)]);
    if (seen.has(key)) return;
    seen.add(key);
    for (const [choice, first] of successors.entries()) {
      first.choice = choice;
      waiting.push({
        trail: { ...trail, steps: [...trail.steps], schedule: [...trail.schedule, choice] },
        first,
      });
    }
  }

  /** Walks as far as the next choice, or to an end. */
  function walk(trail: Walk, first: Step<Term, State> | undefined): Path<Term, State, Memory> | undefined {
    for (let step = first; ; ) {
      if (step !== undefined) {
        trail.steps.push(step);
        trail.memory = options.remember(step, trail.memory, trail.last);
        if (step.error !== undefined) return pathOf(trail, "error", step.error);
        trail.last = step;
      }
      if (options.haltsOn(trail.memory)) return pathOf(trail, "timeout");
      const successors = machine.reduction.successors(trail.last.term, trail.last.state);
      if (successors.length === 0) return pathOf(trail, ...endingOf(machine, trail.last));
      if (trail.steps.length >= options.fuel) return pathOf(trail, "timeout");
      if (successors.length > 1) {
        branch(trail, successors);
        return undefined;
      }
      step = successors[0];
    }
  }

  for (const { trail, first } of waiting) {
    const path = walk(trail, first);
    const halted = path && options.haltsOn(path.memory) ? path : undefined;
    if (halted || seen.size > options.choicePoints)
      return { ended, halted, complete: false, choicePoints: seen.size };
    if (path) ended.push(path);
  }
  return { ended, halted: undefined, complete: true, choicePoints: seen.size };
}
