import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { loadSolver } from "../../kernel/logic/index.ts";
import { bugs } from "./bugs.ts";
import { type Check, type Origin, showCheck } from "./checks.ts";
import { errata } from "./errata.ts";
import { footprint } from "./footprint.ts";
import { grammar } from "./grammar.ts";
import { isDue } from "./monitor.ts";
import { show, showHead } from "./printer.ts";
import { type Control, load, type State, step } from "./reduction.ts";
import { showValue } from "./store.ts";
import { type Program, syntax } from "./syntax.ts";
import { declarationsOf } from "./typing.ts";
import { assert, check, diff } from "./verifier/assert.ts";
import { force, impreciseBranch, preciseBranch } from "./verifier/branch.ts";
import { consume, consumePart } from "./verifier/consume.ts";
import { addOptimistic, evalC, evalP, evaluate } from "./verifier/eval.ts";
import { bodyState, establish, exec, loopFrame, modifiedBy, reassume } from "./verifier/exec.ts";
import { consolidate, disjointUnion, heapRemAcc, heapRemPred } from "./verifier/heap.ts";
import { produce, wellFormed } from "./verifier/produce.ts";
import { addCheck, havoc, pcAdd, pcPush, type Verification } from "./verifier/state.ts";
import { verify, verifyProgram } from "./verifier/verify.ts";

function byOrigin(checks: readonly Check[]): Map<Origin["at"], Check[]> {
  const filed = new Map<Origin["at"], Check[]>();
  for (const one of checks) filed.set(one.origin.at, [...(filed.get(one.origin.at) ?? []), one]);
  return filed;
}

function showControl(control: Control): string {
  if (control.kind === "halt") return "halt";
  if (control.kind === "repeat") return `repeat ${showHead(control.loop)}`;
  return control.kind === "return" ? `return from ${control.call.method}` : showHead(control);
}

function showVariables({ ρ }: State): string {
  const bindings = ρ.entries().map(([name, value]) => `${name} = ${showValue(value)}`);
  return bindings.sort().join(", ");
}

function showStore(state: State): string {
  const cells = [...state.heap].map(([cell, value]) => `${cell} = ${showValue(value)}`);
  return `{${[showVariables(state), ...cells].filter((part) => part !== "").join(", ")}}`;
}

export const gradualC0 = defineCalculus<Program, Verification, Control, State>({
  id: "gradual-c0",
  title: "Gradual C0: gradual verification by symbolic execution",
  paper:
    "DiVincenzo, McCormack, Gouni, Gorenburg, Zhang, Zimmerman, Sunshine, Tanter and Aldrich, " +
    "“Gradual C0: Symbolic Execution for Efficient Gradual Verification”, arXiv:2210.02428",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: (program) => show(program) }),
  definitions: [
    ...[declarationsOf, verify, wellFormed],
    ...[exec, reassume, bodyState, establish, loopFrame, modifiedBy],
    ...[evaluate, evalP, evalC, addOptimistic, produce, consume, consumePart],
    ...[preciseBranch, impreciseBranch, force, check, assert, diff],
    ...[disjointUnion, consolidate, heapRemPred, heapRemAcc, pcAdd, pcPush, addCheck, havoc],
    ...[step, footprint, isDue],
  ],
  check: verifyProgram,
  showType: ({ checks }) =>
    `verified, with ${checks.length || "no"} run-time check${checks.length === 1 ? "" : "s"}`,
  showDetails: ({ checks }): Record<string, string> =>
    checks.length > 0 ? { checks: checks.map(showCheck).join("; ") } : {},
  machine: {
    reduction: step,
    isValue: ({ kind }) => kind === "halt",
    showTerm: showControl,
    showValue: (_, state) => showStore(state),
    showState: (state) => [showStore(state), `owns {${[...state.owned].join(", ")}}`],
  },
  load: (_, { declarations, checks }) => load(declarations, byOrigin(checks)),
  loadUnchecked: (program) => load(declarationsOf(program), "all"),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
  prepare: loadSolver,
});
