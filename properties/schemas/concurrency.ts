import type { Calculus } from "../../kernel/calculus.ts";
import { type Run, showEnding } from "../../kernel/machine.ts";
import type { Configuration, Step } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { type Theorem, theorem } from "../engine/theorem.ts";
import { type RunSchema, statementOf } from "./common.ts";
import { type Access, type Event, HappensBefore } from "./happens-before.ts";
import { Broken, endMonitor, monitored } from "./monitor.ts";

type ScheduleSchema<Program extends Node, Checked, Term, State> = RunSchema<Program, Checked, Term, State> &
  Required<Pick<RunSchema<Program, Checked, Term, State>, "everySchedule">>;

interface RaceFreedom<Program extends Node, Checked, Term, State>
  extends ScheduleSchema<Program, Checked, Term, State> {
  eventsOf(step: Step<Term, State>, from: Configuration<Term, State>): readonly Event[];
}

const describe = ({ kind, task, cell }: Access): string => `a ${kind} of ${cell} by ${task}`;

/** On every schedule, any two accesses to one cell, of which one writes, are ordered by forks and joins. */
export function raceFreedom<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<RaceFreedom<Program, Checked, Term, State>>,
): Theorem {
  function after(
    step: Step<Term, State>,
    before: HappensBefore,
    from: Configuration<Term, State>,
  ): HappensBefore | Broken {
    let order = before;
    for (const event of schema.eventsOf(step, from)) {
      const rival = "cell" in event ? order.raceWith(event) : undefined;
      if (rival && "cell" in event) {
        return new Broken({
          kind: "race",
          reason: `two tasks race on ${event.cell}`,
          expected: "one access to happen before the other",
          actual: `${describe(rival)} and ${describe(event)} are unordered`,
        });
      }
      order = order.after(event);
    }
    return order;
  }
  return theorem({
    ...statementOf(schema, {
      id: "race-freedom",
      claim: "On every schedule, conflicting accesses to a cell are ordered.",
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check: (program, checked, trial) =>
      monitored<Program, Checked, Term, State, HappensBefore>(
        calculus,
        schema,
        { program, checked, trial },
        {
          initial: () => new HappensBefore(),
          after,
          keyOf: (order) => order.key(),
        },
      ),
  });
}

interface ScheduleIndependence<Program extends Node, Checked, Term, State>
  extends ScheduleSchema<Program, Checked, Term, State> {
  /** What must be the same at the end of every schedule. By default, the printed ending. */
  result?(run: Run<Term, State>): string;
}

/** All the schedules that end give the same result. */
export function scheduleIndependence<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<ScheduleIndependence<Program, Checked, Term, State>>,
): Theorem {
  return theorem({
    ...statementOf(schema, {
      id: "schedule-independence",
      claim: "All schedules give the same result.",
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check(program, checked, trial) {
      let expected: string | undefined;
      const monitor = endMonitor((run: Run<Term, State>) => {
        if (run.outcome === "timeout") return undefined;
        const actual = schema.result?.(run) ?? showEnding(calculus.machine, run);
        expected ??= actual;
        if (actual === expected) return undefined;
        const reason = "two schedules give different results";
        return { kind: "schedules differ", reason, step: run.steps.length, expected, actual };
      });
      return monitored(calculus, schema, { program, checked, trial }, monitor);
    },
  });
}
