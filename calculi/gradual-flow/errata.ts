import { type Erratum, premise } from "../../kernel/index.ts";
import { isConstrained } from "./blame.ts";
import { BAppBody } from "./evaluation.ts";
import { join, type Lattice } from "./lattice.ts";
import { SubNApp, SubNBase, sameType, subtype } from "./subtyping.ts";
import { labelled, type Type } from "./syntax.ts";
import { alsoHas, TClassify } from "./typing.ts";
import { castWrapper, classificationWrapper } from "./wrappers.ts";

function haveSameDomains(A: Type, B: Type, Λ: Lattice): boolean {
  if (A.kind === "base" || B.kind === "base") return true;
  return sameType(A.domain, B.domain, Λ) && haveSameDomains(A.range, B.range, Λ);
}

const preservation = ["preservation", "step-preservation"];
const blame = ["blame-subtype", "blame-positive", "blame-negative"];

export const errata: Erratum[] = [
  {
    id: "no-subsumption",
    class: "paper",
    from: "Fig. 4 and Theorem 2",
    summary:
      "A cast leaves its value's label as it is, and no rule raises a type. So the paper's own upcast has type Int^H, " +
      "and gives a value whose only type is Int^L. Stating the theorem up to subtyping is not enough, since " +
      "substitution can put such a value under a cast inside a λ.",
    printed: "No subsumption rule.",
    repaired: "If Γ ⊢ t : A′ and A′ <: A, then Γ ⊢ t : A.",
    breaks: preservation,
    witness: "42^L : Int^L ⇒p Int^H",
    repair: [alsoHas.replacedBy((given, wanted, Λ) => subtype(given, wanted, Λ))],
  },
  {
    id: "wrapper-taints-result",
    class: "paper",
    from: "§2.1, E-CAST-FN and E-CLASSIFY-FN",
    summary:
      "A wrapper calls the function with its label m inside the cast on the result, so m joins the result before it " +
      "is checked. The wrapper of a secret function has no type. Once blame can leave a function's body, even the " +
      "identity cast is blamed.",
    printed: "(λx′:A′. (r^m (x′ : A′ ⇒p̄ A)) : B ⇒p B′)^⊥",
    repaired: "(λx′:A′. (r^⊥ (x′ : A′ ⇒p̄ A)) : B ⇒p B′)^m, and r^⊥ in the wrapper of a classification too",
    breaks: [...preservation, ...blame],
    witness: "(λx:Int^L. x)^H : (Int^L→Int^L)^H ⇒p (Int^L→Int^L)^H",
    repair: [
      castWrapper.wrappedBy((printed) => (f, arrows, cast, Λ) => {
        return labelled(printed(labelled(f.raw, Λ.bottom), arrows, cast, Λ).raw, f.label);
      }),
      classificationWrapper.wrappedBy((printed) => (f, arrows, Λ) => {
        const wrapper = printed(labelled(f.raw, Λ.bottom), arrows, Λ);
        return labelled(wrapper.raw, join(Λ, f.label, wrapper.label));
      }),
    ],
  },
  {
    id: "classification-raises-domain",
    class: "paper",
    from: "§4, T-CLASSIFY",
    summary:
      "Positive subtyping lets a classification raise the label of a function's domain, and the wrapper checks " +
      "nothing. So a secret reaches a parameter that is typed as public, and a term of type Int^L gives 1^H. " +
      "Non-interference survives, since the label at run time is right.",
    printed: "Γ ⊢ t : A and A <:+ B",
    repaired: "Γ ⊢ t : A and A <:+ B, where A and B have the same domains",
    breaks: ["label-bound", ...preservation, ...blame],
    witness: "((λx:Int^L. x)^L : (Int^L→Int^L)^L ⇒ (Int^H→Int^L)^L) 1^H",
    repair: [
      TClassify.wrappedBy((printed) => (t, Γ, Λ) => {
        const B = printed(t, Γ, Λ);
        premise("A and B have the same domains", haveSameDomains(t.from, t.to, Λ));
        return B;
      }),
    ],
  },
  {
    id: "blame-stays-in-body",
    class: "transcription",
    from: "Fig. 2",
    summary:
      "Blame leaves the operator and the operand of a call, but not the body. So the failures that §1.1 and §2.1 " +
      "promise have no derivation, and p̄ never arises. Our copy of the figure may have lost the rule.",
    printed: "B-APP-L and B-APP-R",
    repaired: "Also: if t ⇓ (λx:A. t₁)^k, s ⇓ v and t₁[x := v] ⇓ blame p, then t s ⇓ blame p.",
    breaks: ["totality", "agreement"],
    witness: "(λx:Int^H. x : Int^H ⇒p Int^L)^L 1^H",
    repair: [BAppBody.added()],
  },
  {
    id: "misplaced-bar",
    class: "transcription",
    from: "Theorem 3.3",
    summary:
      "The hypothesis speaks of casts labelled p̄. A program that has none meets it, and can still blame p̄ through " +
      "a cast labelled p.",
    printed: "∀(t′ : B ⇒p̄ C) ∈ t. B <:- C",
    repaired: "∀(t′ : B ⇒p C) ∈ t. B <:- C",
    breaks: ["blame-negative"],
    witness: "((λx:Int^L. x)^L : (Int^L→Int^L)^L ⇒p (Int^H→Int^L)^L) 1^H",
    repair: [isConstrained.replacedBy((cast, p) => cast.blame === p)],
  },
  {
    id: "no-decomposition",
    class: "unclaimed",
    from: "§4, SUB-N-BASE and SUB-N-APP",
    summary:
      "The text says that subtyping decomposes into its positive and negative parts, but states no lemma. The usual " +
      "one fails: Int^L <: Int^H, yet not Int^L <:- Int^H. The two parts together force equal types, so Theorems 3.2 " +
      "and 3.3 cover fewer casts than they could.",
    printed: "ι^l <:- ι^k if k ⊑ l, and likewise for functions",
    repaired: "ι^l <:- ι^k, and likewise for functions",
    breaks: ["decomposition"],
    witness: "0^L : Int^L ⇒p Int^H",
    repair: [SubNBase.without("k ⊑ l"), SubNApp.without("k ⊑ l")],
  },
];
