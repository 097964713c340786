import { asyncSeparation } from "../../calculi/async-separation/index.ts";
import { showTerm } from "../../calculi/async-separation/printer.ts";
import {
  allTasks,
  isBlocked,
  redexOf,
  resultOf,
  type State,
  type Store,
  showStore,
} from "../../calculi/async-separation/store.ts";
import { isValue, type Term } from "../../calculi/async-separation/syntax.ts";
import type { Run } from "../../kernel/index.ts";
import { type Event, invariant, raceFreedom, scheduleIndependence } from "../schemas/index.ts";
import { everySchedule, strongPrograms, typedPrograms } from "./domains.ts";

type Trace = Run<Term, Store>;

/** What a step does to tasks and to the cells that `counts`. */
function eventsOf(to: State, from: State, counts: (weak: boolean) => boolean = () => true): Event[] {
  const { active: task, heap, tasks } = from.state;
  if (to.state.active !== task || to.term === from.term) return [];
  const redex = redexOf(from.term);
  const access = (kind: "read" | "write", ℓ: Term): Event[] =>
    ℓ.kind === "location" && counts(heap.get(ℓ.id)?.weak === true) ? [{ kind, task, cell: ℓ.id }] : [];
  if (redex.kind === "read") return access("read", redex.term);
  if (redex.kind === "write") return access("write", redex.left);
  if (redex.kind === "wait" && redex.term.kind === "handle")
    return [{ kind: "join", task, other: redex.term.id }];
  if (redex.kind !== "post") return [];
  return [...to.state.tasks.keys()]
    .filter((p) => !tasks.has(p))
    .map((other) => ({ kind: "fork", task, other }));
}

/** Whether one task writes a cell that another uses. */
export function sharesACell({ start, steps }: Trace): boolean {
  const accesses = steps
    .flatMap((step, index) => eventsOf(step, steps[index - 1] ?? start))
    .filter((event) => "cell" in event);
  return accesses.some(
    (a) => a.kind === "write" && accesses.some((b) => a.cell === b.cell && a.task !== b.task),
  );
}

export const blocks = ({ steps }: Trace): boolean => steps.some(({ rule }) => rule === "EG-WAITRUN");
export const hasThreeTasks = ({ last }: Trace): boolean => last.state.tasks.size >= 2;

const races = {
  over: typedPrograms,
  everySchedule,
  nonVacuousWhen: "one task writes a cell that another uses",
  nonVacuous: sharesACell,
};

export const schedulingTheorems = [
  raceFreedom(asyncSeparation, { ...races, from: "the abstract", eventsOf }),
  raceFreedom(asyncSeparation, {
    ...races,
    id: "strong-race-freedom",
    from: "§2.5",
    claim: "On every schedule, conflicting accesses to a strong cell are ordered by posts and waits.",
    eventsOf: (step, from) => eventsOf(step, from, (weak) => !weak),
  }),
  invariant(asyncSeparation, {
    id: "deadlock-freedom",
    claim: "While some task is unfinished, some unfinished task is not blocked.",
    nonVacuousWhen: "there are three tasks, and a wait blocks",
    nonVacuous: (run) => hasThreeTasks(run) && blocks(run),
    over: typedPrograms,
    everySchedule,
    ofState(configuration) {
      const P = allTasks(configuration);
      if ([...P.values()].some((task) => !task.done && !isBlocked(task, P))) return undefined;
      return { kind: "deadlock", reason: "every unfinished task waits for another" };
    },
  }),
  invariant(asyncSeparation, {
    id: "cooperation",
    from: "§2.1",
    claim: "Control moves only when the active task blocks or ends, and only to a task that has not ended.",
    nonVacuousWhen: "a wait blocks",
    nonVacuous: blocks,
    over: typedPrograms,
    everySchedule,
    ofStep({ term, state }, from) {
      const P = allTasks(from);
      if (state.active === from.state.active && term !== from.term) return undefined;
      const hasEnded = isValue(from.term);
      const mayYield = hasEnded
        ? state.active !== from.state.active
        : isBlocked({ done: false, term: from.term }, P);
      if (mayYield && P.get(state.active)?.done === false) return undefined;
      return { kind: "switch", reason: `control moves from ${from.state.active} to ${state.active}` };
    },
  }),
  scheduleIndependence(asyncSeparation, {
    claim: "With strong cells only, all schedules end with the same result, heap and tasks.",
    nonVacuousWhen: "there are three tasks",
    nonVacuous: hasThreeTasks,
    over: strongPrograms,
    everySchedule,
    result({ last }) {
      const { active, tasks } = last.state;
      const ended = new Map(tasks).set(active, { done: true, term: last.term });
      const lines = showStore({ ...last.state, tasks: ended }).slice(1);
      return `${showTerm(resultOf(last))}, with ${lines.sort().join(", ")}`;
    },
  }),
];
