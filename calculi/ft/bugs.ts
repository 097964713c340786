import { type Bug, next } from "../../kernel/index.ts";
import { instance, object } from "./heap.ts";
import { SplitFull, SplitPermission, SplitShared, SubpermissionFull } from "./permissions.ts";
import { ClassOk, Override } from "./programs.ts";
import { SEupdate } from "./reduction.ts";
import { voidValue } from "./syntax.ts";
import { maxResidual } from "./types.ts";
import { afterCall, afterUpdate, heldType, STupdate } from "./typing.ts";

export const bugs: Bug[] = [
  {
    id: "1a",
    summary: "STupdate does not demote the other variables",
    caughtBy: ["preservation"],
    changes: [afterUpdate.replacedBy((Δ) => Δ)],
  },
  {
    id: "1b",
    summary: "STinvoke does not demote the other variables",
    caughtBy: ["preservation"],
    changes: [afterCall.replacedBy((Δ) => Δ)],
  },
  {
    id: "2a",
    summary: "full ⇒ full/full",
    caughtBy: ["preservation"],
    changes: [SplitFull.wrappedBy((rule) => (k1, k2) => rule(k1, k2) && "full")],
  },
  {
    id: "2b",
    summary: "full ⇒ shared/full",
    caughtBy: ["preservation"],
    changes: [SplitShared.wrappedBy((rule) => (k1, k2) => rule(k1, k2) && k1)],
  },
  {
    id: "3",
    summary: "The residual keeps the guarantee D₁ in place of D₁ ∧ D₂",
    caughtBy: ["preservation"],
    changes: [
      SplitPermission.wrappedBy((rule) => (P1, P2, H) => {
        const P3 = rule(P1, P2, H);
        return P3 && { access: P3.access, guarantee: P1.guarantee };
      }),
    ],
  },
  {
    id: "4a",
    summary: "STupdate drops C <: D",
    caughtBy: ["guarantees-kept"],
    changes: [STupdate.without("C <: D")],
  },
  {
    id: "4b",
    summary: "STupdate accepts a pure target",
    caughtBy: ["preservation"],
    changes: [STupdate.without("k ∈ {full, shared}")],
  },
  {
    id: "5",
    summary: "STfield gives the field's type, not its maximum residual",
    caughtBy: ["preservation"],
    changes: [maxResidual.replacedBy((T) => T)],
  },
  {
    id: "6",
    summary: "SThold merges T₂ without demoting it",
    caughtBy: ["preservation"],
    changes: [heldType.replacedBy((T) => T)],
  },
  {
    id: "7",
    summary: "CL ok accepts a field shared(D) C with C strictly below D",
    caughtBy: ["preservation"],
    changes: [ClassOk.without("k(D) E↓ = k(D) E")],
  },
  {
    id: "8",
    summary: "Subpermission for full is covariant in the guarantee",
    // No run shows it: nothing can then narrow a guarantee, so all of them stay at Object.
    caughtBy: ["splitting-keeps-compatibility"],
    changes: [SubpermissionFull.wrappedBy((rule) => (P1, P2, H) => rule(P2, P1, H))],
  },
  {
    id: "9",
    summary: "An override may change the receiver's output type",
    caughtBy: ["preservation"],
    changes: [Override.without("the same Tₜ′")],
  },
  {
    id: "10",
    summary: "SEupdate allocates a new object and rebinds only l",
    caughtBy: ["simulation"],
    changes: [
      SEupdate.replacedBy(({ target: l, state: C, args }, { μ, ρ, CT }) => {
        const updated = instance(
          C,
          args.map((arg) => ρ.lookup(arg)),
        );
        return updated && next(voidValue, { μ: [...μ, updated], ρ: ρ.extend(l, object(μ.length)), CT });
      }),
    ],
  },
];
