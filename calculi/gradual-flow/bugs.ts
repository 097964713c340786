import type { Bug } from "../../kernel/index.ts";
import { call, EApp, ECastBase, ECastFn, EClassifyBase, EPrim, evaluate } from "./evaluation.ts";
import { join } from "./lattice.ts";
import { SubApp } from "./subtyping.ts";
import { labelled } from "./syntax.ts";
import { TApp, typing } from "./typing.ts";
import { isBetweenBases, negate } from "./wrappers.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "E-APP forgets the callee's label.",
    caughtBy: ["non-interference"],
    changes: [
      EApp.wrappedBy((sound) => (t, Λ) => {
        if (!sound(t, Λ)) return false;
        const [callee, v] = [evaluate(t.fun, Λ), evaluate(t.arg, Λ)];
        return callee.kind === "value" && v.kind === "value" && call(callee, v, Λ);
      }),
    ],
  },
  {
    id: "2",
    summary: "E-PRIM takes only the first operand's label.",
    caughtBy: ["non-interference"],
    changes: [
      EPrim.wrappedBy((sound) => (t, Λ) => {
        const [result, first] = [sound(t, Λ), t.operands[0] && evaluate(t.operands[0], Λ)];
        return result && result.kind === "value" && first && labelled(result.raw, first.label);
      }),
    ],
  },
  {
    id: "3",
    summary: "E-CAST-BASE relabels the value, where it should check it.",
    caughtBy: ["non-interference"],
    changes: [
      ECastBase.replacedBy((cast, Λ) => {
        const v = evaluate(cast.term, Λ);
        return v.kind === "value" && isBetweenBases(cast) && labelled(v.raw, cast.to.label);
      }),
    ],
  },
  {
    id: "4",
    summary: "E-CLASSIFY-BASE sets the label to l, where it should join the two.",
    caughtBy: ["non-interference"],
    changes: [
      EClassifyBase.wrappedBy((sound) => (t, Λ) => {
        const result = sound(t, Λ);
        return result && result.kind === "value" && labelled(result.raw, t.to.label);
      }),
    ],
  },
  {
    id: "5",
    summary: "The wrapper casts its argument with p, not p̄.",
    caughtBy: ["blame-positive"],
    changes: [negate.replacedBy((cast) => cast)],
  },
  {
    id: "6",
    summary: "E-CAST-FN does not check the function's label.",
    caughtBy: ["preservation"],
    changes: [ECastFn.without("m ⊑ l")],
  },
  {
    id: "7",
    summary: "T-APP leaves the function's label out of the result's.",
    caughtBy: ["label-bound"],
    changes: [
      TApp.wrappedBy((sound) => (t, Γ, Λ) => {
        const F = typing(t.fun, Γ, Λ);
        return (
          F.kind === "arrow" &&
          sound({ ...t, fun: { kind: "var", name: "" } }, Γ.extend("", { ...F, label: "⊥" }), Λ)
        );
      }),
    ],
  },
  {
    id: "8",
    summary: "SUB-APP is covariant in the domain.",
    caughtBy: ["preservation"],
    changes: [
      SubApp.wrappedBy((sound) => (A, B, Λ) => {
        return B.kind === "arrow" && sound({ ...A, domain: B.domain }, { ...B, domain: A.domain }, Λ);
      }),
    ],
  },
  {
    id: "9",
    summary: "The join of two labels is the later of them in a total order.",
    caughtBy: ["non-interference"],
    changes: [
      join.wrappedBy((sound) => (Λ, k, l) => {
        if (Λ.below(k, l) || Λ.below(l, k)) return sound(Λ, k, l);
        return Λ.elements.findLast((m) => m === k || m === l) ?? k;
      }),
    ],
  },
];
