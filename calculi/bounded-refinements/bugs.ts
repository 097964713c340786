import { type Bug, shape } from "../../kernel/index.ts";
import { type Formula, logic } from "../../kernel/logic/index.ts";
import { assumption, symbolOf } from "./context.ts";
import { apart, renamed } from "./substitution.ts";
import { SubFun, subtype } from "./subtyping.ts";
import { closeRefinement, openRefinement } from "./syntax.ts";
import { accepts, Const, ghostName, instAtLet } from "./translation.ts";
import { leaveScope, TApp, TLet, TPInst, typing } from "./typing.ts";

function withConjunctions(formula: Formula): Formula {
  const isImplication = formula.kind === "operation" && formula.operator === "=>";
  return isImplication ? logic.and(...formula.args.map(withConjunctions)) : formula;
}

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "The argument that CAPP makes is trusted, and not checked against ⟨φ⟩.",
    caughtBy: ["soundness-b"],
    changes: [
      TApp.wrappedBy((correct) => (e, Γ) => {
        const { r } = openRefinement(e.arg);
        if (r.kind !== "bool" || r.source === undefined) return correct(e, Γ);
        const f = typing(e.fun, Γ);
        return f.kind === "fun" && f.range;
      }),
    ],
  },
  {
    id: "2",
    summary: "⪯-FUN is covariant in the domain.",
    caughtBy: ["soundness-p"],
    changes: [
      SubFun.replacedBy((f1, f2, Γ, at) => {
        shape("the supertype is (x₂:t₂) → t₂′", f2, "fun");
        subtype(f1.domain, f2.domain, Γ, at);
        const [x2, range] = apart(f2.name, f2.range, Γ.has);
        return subtype(renamed(f1.range, f1.name, x2), range, Γ.extend(x2, f2.domain), at);
      }),
    ],
  },
  {
    id: "3",
    summary:
      "T-PINST swaps the arguments of a binary π. That is only another instantiation, so nothing crashes.",
    caughtBy: ["accepts-generated"],
    changes: [
      TPInst.wrappedBy((correct) => (e, Γ) => {
        const { parameters, r } = openRefinement(e.φ);
        return correct(
          parameters.length === 2 ? { ...e, φ: closeRefinement(parameters.toReversed(), r) } : e,
          Γ,
        );
      }),
    ],
  },
  {
    id: "4",
    summary: "All refinement variables of one sort share a symbol in the solver.",
    caughtBy: ["soundness-p"],
    changes: [symbolOf.replacedBy((_, sorts) => `π(${sorts})`)],
  },
  {
    id: "5",
    summary: "T-LET omits Γ ⊢ t, so x leaves its scope and its name may be used again.",
    caughtBy: ["regularity"],
    changes: [leaveScope.replacedBy((σ) => σ), TLet.without("Γ ⊢ t")],
  },
  {
    id: "6",
    summary: "Where a bound is assumed, its ⇒ is read as ∧.",
    caughtBy: ["soundness-b"],
    changes: [assumption.wrappedBy((correct) => (x, t, Γ) => withConjunctions(correct(x, t, Γ)))],
  },
  {
    id: "7",
    summary: "CABS takes the name f, which the program may use too.",
    caughtBy: ["semantics-preservation"],
    changes: [ghostName.replacedBy(() => "f")],
  },
  {
    id: "8",
    summary: "Const drops a parameter.",
    caughtBy: ["semantics-preservation"],
    changes: [Const.wrappedBy((correct) => (φ, source) => correct(φ.kind === "lam" ? φ.body : φ, source))],
  },
  {
    id: "9",
    summary: "LET does not call Inst.",
    caughtBy: ["accepts-generated"],
    changes: [instAtLet.replacedBy((_Γ, _Φ, e) => e)],
  },
  {
    id: "10",
    summary: "Instances ignores shapes.",
    caughtBy: ["accepts-generated"],
    changes: [accepts.replacedBy(() => true)],
  },
];
