import type { Bug } from "../../kernel/index.ts";
import { isDue } from "./monitor.ts";
import { force, impreciseBranch, preciseBranch } from "./verifier/branch.ts";
import { ConsumeImprecise, ConsumePred } from "./verifier/consume.ts";
import { addOptimistic } from "./verifier/eval.ts";
import { ExecAssert, modifiedBy } from "./verifier/exec.ts";
import { heapRemAcc } from "./verifier/heap.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "Consuming ? && φ keeps the heaps.",
    caughtBy: ["soundness"],
    changes: [
      ConsumeImprecise.wrappedBy(
        (rule) => (φ, σ1, Q) => rule(φ, σ1, (σ2, δ) => Q({ ...σ2, h: σ1.h, hOpt: σ1.hOpt }, δ)),
      ),
    ],
  },
  {
    id: "2",
    summary: "In an imprecise state, heap-rem-acc removes only the chunks that are provably the same.",
    caughtBy: ["soundness"],
    changes: [
      heapRemAcc.wrappedBy((remove) => (σ, h, f, t) => remove({ ...σ, isImprecise: false }, h, f, t)),
    ],
  },
  {
    id: "3a",
    summary: "heap-rem-acc keeps predicate chunks when the field is not in the heap.",
    caughtBy: ["soundness"],
    changes: [
      heapRemAcc.wrappedBy((remove) => (σ, h, f, t) => {
        const { rest, δ } = remove(σ, h, f, t);
        return { rest: h.filter((chunk) => chunk.kind === "predicate" || rest.includes(chunk)), δ };
      }),
    ],
  },
  {
    id: "3b",
    summary: "Consuming a predicate keeps the optimistic heap.",
    caughtBy: ["soundness"],
    changes: [
      ConsumePred.wrappedBy(
        (rule) => (φ, σ1, before, Q) =>
          rule(φ, σ1, before, (σ2, after, δ) => Q(σ2, { ...after, hOpt: before.hOpt }, δ)),
      ),
    ],
  },
  {
    id: "4",
    summary: "An optimistic read goes into h, not h?.",
    caughtBy: ["soundness"],
    changes: [
      addOptimistic.wrappedBy((add) => (e, σ1, t) => {
        const [σ2, δ] = add(e, σ1, t);
        return [{ ...σ2, hOpt: σ1.hOpt, h: [...σ1.h, ...σ2.hOpt.slice(-1)] }, δ];
      }),
    ],
  },
  {
    id: "5",
    summary: "branch forgives a failed side without emitting its check.",
    caughtBy: ["soundness"],
    changes: [force.replacedBy(() => undefined)],
  },
  {
    id: "6",
    summary: "branch needs both sides, even in an imprecise state.",
    caughtBy: ["static-guarantee-live"],
    changes: [impreciseBranch.replacedBy((σ, condition, Qt, Qf) => preciseBranch(σ, condition, Qt, Qf))],
  },
  {
    id: "7",
    summary: "Checks ignore their branch conditions.",
    caughtBy: ["no-false-alarms"],
    changes: [isDue.without("its branch conditions hold")],
  },
  {
    id: "8",
    summary: "A loop does not havoc the variables that it modifies.",
    caughtBy: ["soundness"],
    changes: [modifiedBy.replacedBy(() => [])],
  },
  {
    id: "9",
    summary: "assert is optimistic in a precise state.",
    caughtBy: ["conservative-extension"],
    changes: [
      ExecAssert.wrappedBy(
        (rule) => (s, σ1, Q) =>
          rule(s, { ...σ1, isImprecise: true }, (σ2) => Q({ ...σ2, isImprecise: σ1.isImprecise })),
      ),
    ],
  },
];
