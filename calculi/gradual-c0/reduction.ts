// Ours, from §3.3: the paper describes the code that it generates, and gives no dynamic semantics.
import { defined, Env, next, type OfKind, raise, reduction, reject, type Step } from "../../kernel/index.ts";
import type { BranchCondition, Phase } from "./checks.ts";
import { bind, footprint, type Memory, Violated } from "./footprint.ts";
import { CheckFailed, type Checks, Monitor } from "./monitor.ts";
import { type Cell, cellOf, compute, type Value, type Variables, zeroOf } from "./store.ts";
import {
  acc,
  type Block,
  type Call,
  type Expr,
  instanceOf,
  type Loop,
  type Method,
  type Spec,
  type Statement,
  use,
} from "./syntax.ts";
import { type Declarations, exposesImprecision } from "./typing.ts";

/** What runs next: a statement, the end of a loop's body, the end of a method, or nothing. */
export type Control =
  | Statement
  | { readonly kind: "repeat"; readonly loop: Loop }
  | { readonly kind: "return"; readonly call: Call; readonly caller: Frame }
  | { readonly kind: "halt" };

interface Agenda {
  readonly first: Control;
  readonly rest: Agenda | undefined;
}

interface Frame {
  readonly ρ: Variables;
  readonly owned: ReadonlySet<Cell>;
  readonly taken: readonly BranchCondition[];
}

export interface State extends Frame, Memory {
  readonly checks: Checks;
  readonly objects: number;
  readonly agenda: Agenda | undefined;
}

export const step = reduction<Control, State>("→", { from: "§3.3", ours: true });

/** Moves on to the given work, and then to the rest of the agenda. */
function proceed(state: State, work: readonly Control[] = []): Step<Control, State> {
  const agenda = work.reduceRight<Agenda | undefined>((rest, first) => ({ first, rest }), state.agenda);
  return next(agenda?.first ?? { kind: "halt" }, { ...state, agenda: agenda?.rest });
}

function zeroed(method: Method, declarations: Declarations): Variables {
  return Env.of(declarations.variablesOf(method).map(([name, type]) => [name, zeroOf[type]]));
}

export function load(declarations: Declarations, checks: Checks): Step<Control, State> {
  const { main } = declarations;
  const frame = { ρ: zeroed(main, declarations), owned: new Set<Cell>(), taken: [] };
  const state = { ...frame, declarations, checks, heap: new Map(), objects: 0, agenda: undefined };
  return proceed(state, main.body.statements);
}

/** A rule that runs checks. If one fails, the step is an error. */
function rule<const Kind extends Control["kind"]>(
  name: string,
  on: Kind,
  body: (control: OfKind<Control, Kind>, state: State, monitor: Monitor) => Step<Control, State>,
): void {
  step.rule<Control["kind"]>(name, { on }, (control, state) => {
    try {
      // The kernel offers a rule only the kind that it is on.
      return body(control as OfKind<Control, Kind>, state, monitorOf(state));
    } catch (thrown) {
      if (thrown instanceof CheckFailed) return raise(thrown.error);
      if (thrown instanceof Violated) reject("the contract has a footprint");
      throw thrown;
    }
  });
}

const monitorOf = (state: State): Monitor => new Monitor(state.checks, state, state.taken);

function evaluated(e: Expr, at: Statement, { ρ, heap }: State, monitor: Monitor): Value {
  monitor.reads(e, { at, phase: "none", ρ });
  return compute(e, ρ, heap);
}

rule("S-Var", "declare", ({ name, type }, state) =>
  proceed({ ...state, ρ: state.ρ.extend(name, zeroOf[type]) }),
);

rule("S-Assign", "assign", (s, state, monitor) =>
  proceed({ ...state, ρ: state.ρ.extend(s.name, evaluated(s.value, s, state, monitor)) }),
);

rule("S-Write", "write", (s, state, monitor) => {
  const { ρ, heap } = state;
  const value = evaluated(s.value, s, state, monitor);
  monitor.consumed(acc(use(s.name), s.field), { at: s, phase: "consume", ρ });
  const cell = cellOf(compute(use(s.name), ρ, heap), s.field);
  defined("the receiver is an object with that field", heap.get(cell));
  return proceed({ ...state, heap: new Map(heap).set(cell, value) });
});

rule("S-New", "new", ({ name, fields }, state) => {
  const object = state.objects + 1;
  const [heap, owned] = [new Map(state.heap), new Set(state.owned)];
  for (const field of fields) {
    heap.set(cellOf(object, field), zeroOf[state.declarations.typeOfField(field)]);
    owned.add(cellOf(object, field));
  }
  return proceed({ ...state, objects: object, heap, owned, ρ: state.ρ.extend(name, object) });
});

rule("S-Assert", "assert", (s, state, monitor) => {
  monitor.consumed(s.formula, { at: s, phase: "consume", ρ: state.ρ });
  monitor.produced(s.formula, { at: s, phase: "produce", ρ: state.ρ });
  return proceed({ ...state, taken: monitor.taken });
});

rule("S-Fold", "fold", (s, state, monitor) => {
  const p = state.declarations.predicate(s.predicate);
  const args = s.args.map((e) => evaluated(e, s, state, monitor));
  monitor.consumed(p.body.body, { at: s, phase: "consume", ρ: bind(p.parameters, args) });
  return proceed({ ...state, taken: monitor.taken });
});

rule("S-Unfold", "unfold", (s, state, monitor) => {
  const p = state.declarations.predicate(s.predicate);
  const args = s.args.map((e) => evaluated(e, s, state, monitor));
  const ρ = bind(p.parameters, args);
  monitor.consumed(instanceOf(p), { at: s, phase: "consume", ρ });
  monitor.produced(p.body.body, { at: s, phase: "produce", ρ });
  return proceed({ ...state, taken: monitor.taken });
});

rule("S-If", "if", (s, state, monitor) => {
  const site = { at: s, phase: "none", ρ: state.ρ } as const;
  monitor.reads(s.test, site);
  const chosen: Block = monitor.branch(s.test, site) ? s.yes : s.no;
  return proceed({ ...state, taken: monitor.taken }, chosen.statements);
});

function iterate(loop: Loop, phase: Phase, state: State, monitor: Monitor): Step<Control, State> {
  const site = { at: loop, phase, ρ: state.ρ };
  monitor.reads(loop.test, site);
  monitor.consumed(loop.invariant.body, site);
  const enters = monitor.branch(loop.test, { ...site, phase: "none" });
  monitor.produced(loop.invariant.body, { ...site, phase: enters ? "beginning" : "after" });
  const work: Control[] = enters ? [...loop.body.statements, { kind: "repeat", loop }] : [];
  return proceed({ ...state, taken: monitor.taken }, work);
}

rule("S-While", "while", (loop, state, monitor) => iterate(loop, "before", state, monitor));

rule("S-Repeat", "repeat", ({ loop }, state, monitor) => iterate(loop, "end", state, monitor));

/** The fields that change hands with a contract: its footprint, or all if any of `deciding` exposes `?`. */
function handedOver(
  contract: Spec,
  deciding: readonly Spec[],
  ρ: Variables,
  state: State,
): ReadonlySet<Cell> {
  const isImprecise = deciding.some((spec) => exposesImprecision(spec, state.declarations));
  return isImprecise ? state.owned : footprint(contract.body, ρ, state, "none");
}

rule("S-Call", "call", (call, state, monitor) => {
  const m = state.declarations.method(call.method);
  const args = call.args.map((e) => evaluated(e, call, state, monitor));
  const ρ = bind(m.parameters, args, zeroed(m, state.declarations));
  monitor.consumed(m.requires.body, { at: call, phase: "consume", ρ });
  const passed = handedOver(m.requires, [m.requires], ρ, state);
  const kept = new Set([...state.owned].filter((cell) => !passed.has(cell)));
  const caller = { ρ: state.ρ, owned: kept, taken: monitor.taken };

  const callee = { ...state, ρ, owned: passed, taken: [] };
  const entry = monitorOf(callee);
  entry.produced(m.requires.body, { at: m, phase: "produce", ρ });
  return proceed({ ...callee, taken: entry.taken }, [...m.body.statements, { kind: "return", call, caller }]);
});

rule("S-Return", "return", ({ call, caller }, state, monitor) => {
  const { ρ, heap } = state;
  const m = state.declarations.method(call.method);
  monitor.consumed(m.ensures.body, { at: m, phase: "consume", ρ });
  const owned = new Set([...caller.owned, ...handedOver(m.ensures, [m.requires, m.ensures], ρ, state)]);
  const results = m.results.map(({ name }) => compute(use(name), ρ, heap));
  const assigned = call.targets.reduce((env, z, index) => env.extend(z, results[index] ?? null), caller.ρ);

  const resumed = { ...state, ρ: assigned, owned, taken: caller.taken };
  const exit = monitorOf(resumed);
  exit.produced(m.ensures.body, { at: call, phase: "produce", ρ });
  return proceed({ ...resumed, taken: exit.taken });
});
