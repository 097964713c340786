import { type Configuration, redexFinder } from "../../kernel/index.ts";
import { showTerm, showType } from "./printer.ts";
import { isValue, type Term, type Type } from "./syntax.ts";

/** No rule of the semantics reads `weak` or `bound`. They are kept for typing configurations. */
export interface Cell {
  readonly value: Term;
  readonly weak: boolean;
  readonly bound: Type | undefined;
}

/** `run: e` or `done: v` */
export interface Task {
  readonly done: boolean;
  readonly term: Term;
}

/** `(H, P, p)`, less the active task's expression, which is the machine's term. */
export interface Store {
  readonly heap: ReadonlyMap<string, Cell>;
  readonly tasks: ReadonlyMap<string, Task>;
  readonly active: string;
}

export type State = Configuration<Term, Store>;

export const mainTask = "p#0";

export const initial = (term: Term): State => ({
  term,
  state: { heap: new Map(), tasks: new Map(), active: mainTask },
});

/** P, with the active task in it. */
export function allTasks({ term, state }: State): Map<string, Task> {
  return new Map(state.tasks).set(state.active, { done: false, term });
}

/**
 * The next unused address of the active task: `ℓ#2.1` is the first cell of `p#2`. It does not depend on
 * what other tasks have done, so schedules that differ only in order reach the very same state.
 */
export function freshAddress(letter: "ℓ" | "p", { active, heap, tasks }: Store): string {
  const prefix = active === mainTask ? `${letter}#` : `${letter}${active.slice(1)}.`;
  let count = 1;
  while (heap.has(prefix + count) || tasks.has(prefix + count)) count++;
  return prefix + count;
}

function operandsOf(e: Term): Term[] {
  if ("left" in e) return [e.right, e.left];
  if (e.kind === "if") return [e.test];
  return "term" in e && e.kind !== "post" && e.kind !== "ascribe" ? [e.term] : [];
}

/** The e′ of `e = 𝒞[e′]`. */
export const redexOf = redexFinder(operandsOf, isValue);

/** The p of `e = 𝒞[wait p]`. */
export function awaitedBy(e: Term): string | undefined {
  const redex = redexOf(e);
  return redex.kind === "wait" && redex.term.kind === "handle" ? redex.term.id : undefined;
}

export function isBlocked({ term }: Task, tasks: ReadonlyMap<string, Task>): boolean {
  const p = awaitedBy(term);
  return p !== undefined && tasks.get(p)?.done === false;
}

/** The last task never becomes `done`, since EG-FINISHED needs another to switch to. */
export const isFinished = (term: Term, { tasks }: Store): boolean =>
  isValue(term) && [...tasks.values()].every(({ done }) => done);

export const resultOf = ({ term, state }: State): Term => state.tasks.get(mainTask)?.term ?? term;

export function showStore({ heap, tasks, active }: Store): string[] {
  return [
    `active: ${active}`,
    ...[...heap].map(([ℓ, { value }]) => `${ℓ} ↦ ${showTerm(value)}`),
    ...[...tasks].map(([p, { done, term }]) => `${p} ↦ ${done ? "done" : "run"}: ${showTerm(term)}`),
  ];
}

/** A waiting task is met at every choice, so its text is worth keeping. */
const texts = new WeakMap<Term, string>();

function textOf(term: Term): string {
  const text = texts.get(term) ?? showTerm(term);
  texts.set(term, text);
  return text;
}

export function keyOf(term: Term, state: Store): string {
  const cells = [...state.heap].map(
    ([ℓ, { value, weak, bound }]) => `${ℓ} ${weak} ${bound && showType(bound)} ${textOf(value)}`,
  );
  const tasks = [...allTasks({ term, state })].map(([p, task]) => `${p} ${task.done} ${textOf(task.term)}`);
  return [state.active, ...cells.sort(), ...tasks.sort()].join("\n");
}
