import type { Erratum } from "../../kernel/index.ts";
import { argument, ECPolyOp, operand, wrappedBody } from "./coercion.ts";
import { EInstOp, headsCall } from "./evaluation.ts";
import { Product, plus, Scale, Shift, unlessNegative } from "./inclusions.ts";
import { remainingType } from "./operators.ts";
import { app, coerce } from "./syntax.ts";
import { TIndex } from "./typing.ts";

export const errata: Erratum[] = [
  {
    id: "no-index-values",
    class: "paper",
    from: "Fig. 5 and Préservation (§4.2)",
    summary:
      "A coercion to an index type evaluates to a plain number, and §4.1 deliberately gives a number only the types " +
      "⟨n⟩ and int. So no value has an index type. The inversion lemma of Appendix B.1 assumes that one can.",
    printed: "Γ ⊢ n : ⟨n⟩ is the only rule for a number.",
    repaired: "At run time, also Γ ⊢ n : [m] if 0 ≤ n < m.",
    breaks: ["preservation", "step-preservation"],
    witness: "0 ▷ [1]",
    repair: [TIndex.added()],
  },
  {
    id: "computed-partial-application",
    class: "paper",
    from: "Fig. 4, PartOp and TotOp",
    summary:
      "β-Red needs a λ, and the two rules for operators need a head that evaluates to a bare instance p. So nothing " +
      "applies a partial application that a case, a let or a call has returned.",
    printed: "e ⇝ p, with i compared to ν(p)",
    repaired: "e ⇝ p v₁ … vⱼ, with j + i compared to ν(p)",
    breaks: ["soundness", "agreement"],
    witness: "(case true then (+) 1 else (+) 2) 3",
    repair: [headsCall.replacedBy(() => true)],
  },
  {
    id: "polymorphic-operator-binding",
    class: "paper",
    from: "Fig. 4, CTAbs and CSAbs",
    summary:
      "Let and Fix coerce a value to its scheme, and only a Λ can be coerced to a ∀. A polymorphic operator is a " +
      "value of such a scheme too, as the canonical forms of Appendix B.1 say, and binding one is stuck.",
    printed: "Only (Λι|α. e) ▷k ∀ι|α. σ has a rule.",
    repaired: "Also p ▷k ∀ι|α. σ ⇝ Λι|α. p [ι|α] ▷k σ",
    breaks: ["soundness", "progress"],
    witness: "let eq : ∀α. α → α → bool = (=) in true",
    repair: [ECPolyOp.added()],
  },
  {
    id: "unchecked-operand",
    class: "paper",
    from: "Fig. 4, COp",
    summary:
      "CArrow coerces the argument back to the function's own domain, but COp passes it on as it is. After a " +
      "coercion that changes a size in the domain, the wrapper has no type, and the operator runs outside its own.",
    printed: "λx:τ₁. p v₁ … vᵢ x ▷k τ₂",
    repaired: "λx:τ₁. p v₁ … vᵢ (x ▷k τ) ▷k τ₂, where τ is the operator's next domain",
    breaks: ["preservation", "step-preservation"],
    witness: "((=) [⟨1⟩]) ▷ (⟨2⟩ → ⟨1⟩ → bool)",
    repair: [
      operand.replacedBy((x, f, k) => {
        const τ = remainingType(f);
        return τ?.kind === "arrow" ? coerce(x, τ.domain, k) : x;
      }),
    ],
  },
  {
    id: "computed-operator-instance",
    class: "reconstruction",
    from: "Fig. 4, Inst",
    summary:
      "Inst needs a term that evaluates to a Λ, but a term of a ∀ type can also evaluate to a polymorphic operator. " +
      "The rule v ⇝ v, which the proof assumes and we supply, covers p [τ] only where p is written in place.",
    printed: "e [η|τ] has a rule only if e ⇝ Λι|α. e′.",
    repaired: "Also e [η|τ] ⇝ p [η|τ] if e ⇝ p.",
    breaks: ["soundness", "agreement"],
    witness: "(Λι. (=)) [0] [int]",
    repair: [EInstOp.added()],
  },
  {
    id: "late-bounds-check",
    class: "unclaimed",
    from: "Fig. 4, CArrow, and §3.2",
    summary:
      "CArrow moves the check on an argument to the places that use it. If the body of an array does not use its " +
      "index, a coerced array can be read beyond its size with no error. §3.2 says informally that application " +
      "keeps accesses in bounds, but no theorem does, and the index never reaches a computation.",
    printed: "λx:τ₁. e{x ▷k τ / x} ▷k τ₂",
    repaired: "For k = w: λx:τ₁. (λx:τ. e) (x ▷k τ) ▷k τ₂",
    breaks: ["access-in-bounds"],
    witness: "((λi:[2]. 7) ▷ [5]int) (4 ▷ [5])",
    repair: [
      wrappedBody.wrappedBy(
        (printed) => (f, k) => (k.degree === "w" ? app(f, argument(f, k)) : printed(f, k)),
      ),
    ],
  },
  {
    id: "index-product",
    class: "paper",
    from: "Appendix C",
    summary:
      "The largest product is (η₁ - 1)(η₂ - 1), so the bound is two too small. The type system does not use this inclusion.",
    printed: "[η₁] * [η₂] ⊂ [η₁*η₂ - η₁ - η₂]",
    repaired: "[η₁] * [η₂] ⊂ [η₁*η₂ - η₁ - η₂ + 2]",
    breaks: ["index-inclusions"],
    witness: "[2] * [2]",
    repair: [Product.wrappedBy(plus(2))],
  },
  {
    id: "index-scaling",
    class: "transcription",
    from: "Appendix C",
    summary:
      "The largest product is (η₁ - 1)η₂, so the last sign of the bound is wrong. The type system does not use this inclusion.",
    printed: "[η₁] * ⟨η₂⟩ ⊂ [η₁*η₂ - η₂ - 1]",
    repaired: "[η₁] * ⟨η₂⟩ ⊂ [η₁*η₂ - η₂ + 1]",
    breaks: ["index-inclusions"],
    witness: "[2] * ⟨1⟩",
    repair: [Scale.wrappedBy(plus(2))],
  },
  {
    id: "negative-singleton",
    class: "unclaimed",
    from: "Appendix C",
    summary:
      "§4.1 allows negative sizes, and adding or multiplying by one can take an index below zero. The appendix " +
      "gives no side condition, and may mean natural sizes only. The type system does not use these inclusions.",
    printed: "The inclusions for [η₁] + ⟨η₂⟩ and [η₁] * ⟨η₂⟩ have no side condition.",
    repaired: "Both need η₂ ≥ 0.",
    breaks: ["index-inclusions"],
    witness: "[1] + ⟨-1⟩",
    repair: [Shift.wrappedBy(unlessNegative), Scale.wrappedBy(unlessNegative)],
  },
];
