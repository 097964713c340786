import type { Erratum } from "../../kernel/index.ts";
import { exposesImprecision } from "./typing.ts";
import { impreciseBranch, preciseBranch } from "./verifier/branch.ts";
import { ConsumePrecise } from "./verifier/consume.ts";
import { evaluate } from "./verifier/eval.ts";
import { bodyState, establish, loopFrame, reassume } from "./verifier/exec.ts";
import { heapRemAcc } from "./verifier/heap.ts";
import { produce, wellFormed } from "./verifier/produce.ts";
import { Snapshot, withoutHeaps } from "./verifier/state.ts";

export const errata: Erratum[] = [
  {
    id: "hidden-imprecision",
    class: "paper",
    from: "Fig. 19, against §3.3.3 and its footnote 4",
    summary:
      "A precondition whose predicate hides ? is precise for consume, so the caller keeps its other chunks. At run time " +
      "it is imprecise, so the callee receives every field, and may write one that the caller still reasons about. " +
      "This appears to be the unsoundness that Zimmerman, DiVincenzo and Aldrich reported in “Sound Gradual " +
      "Verification with Symbolic Execution” (POPL 2024), and the credit is theirs. The repair here is our own.",
    printed: "consume(σ, θ, Q) keeps the chunks that θ does not name.",
    repaired: "If unrolling θ can expose ?, consuming it empties both heaps and makes the state imprecise.",
    breaks: ["soundness"],
    witness:
      "predicate imp() { ? }\nmethod set(c) requires acc(imp()) { unfold acc(imp()); c.f := 1 }\n" +
      "fold acc(imp()); c := new(f); c.f := 0; set(c); assert c.f == 0",
    repair: [
      ConsumePrecise.wrappedBy((printed) => (θ, σ1, Q) => {
        const hidesImprecision = exposesImprecision(θ, σ1.run.declarations);
        return printed(θ, σ1, (σ2, δ) => Q(hidesImprecision ? withoutHeaps(σ2) : σ2, δ));
      }),
    ],
  },
  {
    id: "unchecked-guard",
    class: "transcription",
    from: "Fig. 22, the rule for while, against §2.2",
    summary:
      "The guard of a loop is only ever produced, and eval-p emits no check. So nothing checks the fields that it " +
      "reads under an imprecise invariant, though §2.2 says that they are checked before the loop and after its body.",
    printed: "consume(σ, φ̃, Q), before the loop and at the end of its body",
    repaired: "eval(σ, e, λσ′, _. consume(σ′, φ̃, Q)), in both places",
    breaks: ["soundness"],
    witness: "method m(x) requires ? { while (x.f > 0) invariant ? { } }\nm(null)",
    repair: [establish.wrappedBy((printed) => (loop, σ, Q) => printed(loop, evaluate(loop.test, σ)[0], Q))],
  },
  {
    id: "loop-keeps-frame",
    class: "reconstruction",
    from: "Fig. 22, the rule for while, against §3.3.3",
    summary:
      "The chunks that a precise invariant does not name outlive the loop. But §3.3.3 narrows ownership only at calls, " +
      "so a body that turns imprecise passes its run-time checks on those very fields, and may write them.",
    printed: "produce(σ₂{γ := γ₂}, φ̃ && !e, fresh, Q)",
    repaired:
      "If some path through the body ends in an imprecise state, σ₂ loses both heaps and is imprecise.",
    breaks: ["soundness"],
    witness:
      "method set(c) requires ? ensures ? { c.f := 1 }\n" +
      "c := new(f); c.f := 0; i := 0; while (i < 1) invariant true { set(c); i := i + 1 }; assert c.f == 0",
    repair: [loopFrame.replacedBy((σ2, ends) => (ends.some((σ) => σ.isImprecise) ? withoutHeaps(σ2) : σ2))],
  },
  {
    id: "assert-misaligns-snapshot",
    class: "reconstruction",
    from: "Fig. 22, the rule for assert, with Fig. 6",
    summary:
      "The rule consumes φ for a snapshot δ, and then produces ? && φ, which gives φ only second(δ). Facts about one " +
      "field land on another, or on first(unit), which we take to be some fixed value. So true assertions can make the " +
      "path condition inconsistent. A field that φ reads before it claims it also gets a second, unrelated value.",
    printed: "well-formed(σ₂, ? && φ, δ, …)",
    repaired: "well-formed(σ₂{h? := σ₁.h ∪ σ₁.h?}, ? && φ, pair(unit, δ), …)",
    breaks: ["soundness", "conservative-extension"],
    witness:
      "x := new(f); y := new(f); x.f := 2; y.f := 3;\n" +
      "assert acc(x.f) && x.f == 2; assert acc(y.f) && y.f == 3; assert false",
    repair: [
      reassume.wrappedBy((printed) => (φ, { σ1, σ2 }, δ, Q) => {
        const remembering = { ...σ2, hOpt: [...σ1.h, ...σ1.hOpt] };
        return printed(φ, { σ1, σ2: remembering }, Snapshot.pair(σ1.run.unit, δ), Q);
      }),
    ],
  },
  {
    id: "precise-loop-body",
    class: "paper",
    from: "Fig. 22, the rule for while, against §2.3",
    summary:
      "A loop's body inherits the path condition but not the imprecision that stands for its missing facts. Once a " +
      "fact that the body needs is loosened to ?, the body fails, and the rule emits a check that the loop is never entered.",
    printed: "The body starts from σ₁{isImprecise := false, h? := ∅, h := ∅}.",
    repaired: "The body starts from σ₁{h? := ∅, h := ∅}.",
    breaks: ["dynamic-guarantee", "no-false-alarms"],
    witness:
      "method m(x) requires x > 0 { i := 0; while (i < 1) invariant true { assert x > 0; i := i + 1 } }\nm(1)",
    repair: [bodyState.wrappedBy((printed) => (σ1) => ({ ...printed(σ1), isImprecise: σ1.isImprecise }))],
  },
  {
    id: "infeasible-side-fails",
    class: "paper",
    from: "Fig. 18, with Fig. 23",
    summary:
      "In an imprecise state, branch counts an infeasible side as a failure, and emits a check for the other. Since " +
      "assert produces ? && φ, even a program with no ? gets checks. Worse, well-formed produces a formula twice and " +
      "forgets the first branch conditions, so ? && (e ? φ₁ : φ₂) as a precondition checks both e and !e, and every call fails.",
    printed: "res_T := if ¬check(π, ¬t) then Q_t(…) else failure(), and likewise res_F",
    repaired:
      "If a side is infeasible, branch as in a precise state. The second produce of well-formed keeps the branch conditions of the first.",
    breaks: ["conservative-extension", "dynamic-guarantee", "no-false-alarms"],
    witness: "assert b ? true : true",
    repair: [
      impreciseBranch.wrappedBy((printed) => (σ, condition, Qt, Qf) => {
        const isDecided = σ.π.proves(condition.t) || σ.π.refutes(condition.t);
        return (isDecided ? preciseBranch : printed)(σ, condition, Qt, Qf);
      }),
      wellFormed.replacedBy((φ, σ1, δ, Q) =>
        produce(φ, σ1, δ, ({ π, conditions }) => produce(φ, { ...σ1, π, conditions }, δ, Q)),
      ),
    ],
  },
  {
    id: "dead-path-loses-chunks",
    class: "unclaimed",
    from: "Fig. 20",
    summary:
      "An inconsistent path condition proves all receivers equal, so consuming one field removes every chunk of that " +
      "name. The next permission is then missing, and a safe program is rejected for a path that never runs.",
    printed: "heap-rem-acc removes each f(r; δ) with check(isImprecise, π, t = r).",
    repaired: "If π is inconsistent, it removes only the first.",
    breaks: ["accepts-generated"],
    witness: "x := new(f); y := new(f); if (x == y) { assert acc(x.f) && acc(y.f) }",
    repair: [
      heapRemAcc.wrappedBy((printed) => (σ, h, f, t) => {
        const { rest, δ } = printed(σ, h, f, t);
        const first = h.find((chunk) => !rest.includes(chunk));
        return { rest: σ.π.isInconsistent && δ ? h.filter((chunk) => chunk !== first) : rest, δ };
      }),
    ],
  },
  {
    id: "dead-code-revived",
    class: "unclaimed",
    from: "Fig. 21, with the lattice of §4.1",
    summary:
      "Facts that contradict each other prove anything, but ? stands only for facts that are consistent with the " +
      "path. So loosening a formula that made a path dead can expose a static error on it. The paper does not " +
      "state the static guarantee formally, nor say whether it covers such formulas.",
    printed: "check(true, π, t) fails if π ∧ t is unsatisfiable.",
    repaired: "None. The guarantee holds for programs in which no path condition is inconsistent.",
    breaks: ["static-guarantee"],
    witness: "method m() requires false { assert false }",
    repair: [],
    holdsInstead: "static-guarantee-live",
  },
];
