import type { Calculus } from "../../kernel/calculus.ts";
import { explore } from "../../kernel/explore.ts";
import { type Run, run } from "../../kernel/machine.ts";
import type { Configuration, Step } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { discarded, type Finding, passed, refuted, type Trial, type Violation } from "../engine/theorem.ts";
import { passedRun, type RunSchema, searchFuel } from "./common.ts";

/** What a monitor gives in place of its memory, once the theorem is broken. */
export class Broken {
  readonly violation: Violation;

  constructor(violation: Violation) {
    this.violation = violation;
  }
}

/** Watches a run step by step. The same monitor serves for one schedule and for all. */
export interface Monitor<Term, State, Memory> {
  initial(start: Configuration<Term, State>): Memory | Broken;
  after(step: Step<Term, State>, memory: Memory, from: Configuration<Term, State>): Memory | Broken;
  atEnd?(run: Run<Term, State>): Violation | undefined;
  /** Tells memories apart, so that schedules are merged only where the monitor could not differ later. */
  keyOf?(memory: Memory): string;
}

/** A monitor that looks only at how a run ends. */
export function endMonitor<Term, State>(
  atEnd: (run: Run<Term, State>) => Violation | undefined,
): Monitor<Term, State, null> {
  return { initial: () => null, after: () => null, atEnd };
}

export interface Case<Program, Checked> {
  readonly program: Program;
  readonly checked: Checked;
  readonly trial: Trial;
}

function located({ violation }: Broken, { steps }: Run<Node, unknown>): Violation {
  return { step: steps.length, rule: steps.at(-1)?.rule, ...violation };
}

/** Runs one case under a monitor: on every schedule if the schema asks for it, and otherwise on the first. */
export function monitored<Program extends Node, Checked, Term extends Node, State, Memory>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: RunSchema<Program, Checked, Term, State>,
  { program, checked, trial }: Case<Program, Checked>,
  monitor: Monitor<Term, State, Memory>,
): Finding {
  let from = calculus.load(program, checked);
  let memory = monitor.initial(from);
  if (memory instanceof Broken) return refuted({ step: 0, ...memory.violation });
  const remember = (step: Step<Term, State>, before: Memory | Broken, at: typeof from): Memory | Broken =>
    before instanceof Broken ? before : monitor.after(step, before, at);
  const { fuel = searchFuel, everySchedule } = schema;

  if (everySchedule === undefined) {
    const stopAt = (step: Step<Term, State>): boolean => {
      memory = remember(step, memory, from);
      from = step;
      return memory instanceof Broken;
    };
    const ended = run(calculus.machine, from, { fuel, stopAt });
    const violation = memory instanceof Broken ? located(memory, ended) : monitor.atEnd?.(ended);
    return violation ? refuted(violation) : passedRun(schema, trial, ended, checked, program);
  }

  const { ended, halted, complete, choicePoints } = explore<Term, State, Memory | Broken>(
    calculus.machine,
    from,
    {
      fuel,
      choicePoints: everySchedule.choicePoints,
      memory,
      remember,
      keyOf: (known) => (known instanceof Broken ? "" : (monitor.keyOf?.(known) ?? "")),
      haltsOn: (known) => known instanceof Broken,
    },
  );
  if (halted?.memory instanceof Broken)
    return refuted({ ...located(halted.memory, halted.run), schedule: halted.schedule });
  for (const path of ended) {
    const violation = monitor.atEnd?.(path.run);
    if (violation) return refuted({ ...violation, schedule: path.schedule });
  }
  if (!complete) return discarded("too many schedules");
  if (choicePoints > 0) trial.tag("several schedules");
  const witness = ended.at(-1);
  return witness ? passedRun(schema, trial, witness.run, checked, program) : passed(false);
}
