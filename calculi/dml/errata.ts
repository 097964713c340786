import { type Erratum, premise } from "../../kernel/index.ts";
import { sortOfIndex } from "./sorting.ts";
import { tyConsW, tyConsWo } from "./typing.ts";
import { isInert, isInhabited, mayAbstract, mayRecur } from "./values.ts";

export const errata: Erratum[] = [
  {
    id: "empty-sort",
    class: "paper",
    from: "ty-ilam and elab-pi-intro; §8.2 and §8.3",
    summary:
      "Under λa:γ with an empty γ every constraint holds, and yet the body is run, both here and after erasure. So " +
      "an accepted program reads out of bounds, or enters a clause that its types call dead. The value restriction " +
      "of §7 would prevent it, but the paper asks for that only once there are effects.",
    printed: "λa:γ. e is typed for any e.",
    repaired: "e calls no function and selects no clause, or else γ is closed and has a member.",
    breaks: ["bounds", "dead-clauses"],
    witness: "(sub(<[||], 0>) : Πa:{a:nat | a < 0}. int)",
    repair: [
      mayAbstract.replacedBy((e, γ, C) =>
        premise("e is inert, or γ is closed and not empty", isInert(e) || isInhabited(γ, C)),
      ),
    ],
  },
  {
    id: "constructor-needs-value",
    class: "transcription",
    from: "Fig. 6, ty-cons-w",
    summary:
      "The rule types a constructor only when its argument is a value, so the append of Fig. 5 has no type. " +
      "Elaboration and ML₀ both accept any argument.",
    printed: "φ; Γ ⊢ c[i⃗](v) : δ(i[a⃗ := i⃗])",
    repaired: "φ; Γ ⊢ c[i⃗](e) : δ(i[a⃗ := i⃗])",
    breaks: ["elaboration", "conservativity", "preservation", "accepts-generated"],
    witness: "cons(<1, (lam x. x : intlist(0) → intlist(0))(nil)>)",
    repair: [tyConsW.without("v is a value")],
  },
  {
    id: "indexed-constant",
    class: "paper",
    from: "Fig. 6, ty-cons-wo, and Theorem 5.1",
    summary:
      "elab-cons-wo-up gives indices to a constructor with no argument, such as the One of Fig. 2, but no rule of " +
      "Fig. 6 types the result.",
    printed: "If S(c) = δ(i), then c : δ(i).",
    repaired: "If S(c) = Πa⃗:γ⃗. δ(i) and φ ⊢ i⃗ : γ⃗, then c[i⃗] : δ(i[a⃗ := i⃗]).",
    breaks: ["elaboration", "accepts-generated"],
    witness: "(One : lamexp(1))",
    repair: [tyConsWo.without("S(c) = δ(i)")],
  },
  {
    id: "uninstantiated-sorts",
    class: "unclaimed",
    from: "Fig. 13, elab-cons-w-up, and Fig. 6, ty-cons-w",
    summary:
      "Each index of a constructor is checked against its sort as declared. In Fig. 9 the sort of rh mentions lh, " +
      "which φ does not declare, so no AVL tree but the empty one can be built. The vectors of Fig. 6 may mean the " +
      "repaired rule; Fig. 13 spells out the printed one.",
    printed: "φ ⊢ iₖ : γₖ",
    repaired: "φ ⊢ iₖ : γₖ[a₁, …, aₖ₋₁ := i₁, …, iₖ₋₁]",
    breaks: ["elaborates-generated", "synthesizes-generated", "accepts-generated"],
    witness: "branch(1, 7, empty, empty)",
    repair: [sortOfIndex.replacedBy((_, instantiated) => instantiated)],
  },
  {
    id: "fix-body-not-value",
    class: "paper",
    from: "Fig. 6, ty-fix, with Theorems 5.1 and 4.1",
    summary:
      "The body of a fix must be a value, but neither elaboration nor evaluation keeps it one. Elaboration turns a " +
      "variable g of Π type into λa:γ. g[a]. Unrolling puts a fix in place of a variable, which was a value.",
    printed: "fix f:τ. v",
    repaired: "fix f:τ. e, where e calls no function and selects no clause.",
    breaks: ["elaboration", "preservation", "accepts-generated"],
    witness: "let g : Πa:nat. 1 = <> in fix f:Πa:nat. 1. g end",
    repair: [mayRecur.replacedBy((e) => premise("e is inert", isInert(e), e))],
  },
  {
    id: "open-completeness",
    class: "reconstruction",
    from: "Theorem 4.5",
    summary:
      "The theorem allows any Γ. For a variable x of Π type, the erasure of x[0] is the value x, but x[0] is not a " +
      "value and cannot step. It depends on a variable evaluating to itself, as the values of Fig. 3 suggest.",
    printed: "Given φ; Γ ⊢ e : τ",
    repaired: "Given φ; · ⊢ e : τ",
    breaks: ["open-completeness"],
    witness: "lam x:Πa:nat. intlist(a). x[0]",
    repair: [],
    holdsInstead: "completeness",
  },
];
