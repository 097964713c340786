import { type Erratum, given, premise } from "../../kernel/index.ts";
import { cellBounds, extendedByStep } from "./configuration.ts";
import { requireSubtype, SForall } from "./subtyping.ts";
import { checkWeakContent, initialContent, TForallElim } from "./typing.ts";
import { recordedApart } from "./well-formedness.ts";

export const errata: Erratum[] = [
  {
    id: "weak-ref-unconstrained",
    class: "transcription",
    from: "Fig. 5, T-WREF",
    summary:
      "No premise relates the type of a new weak reference to its content, so a read can have any type at all. " +
      "T-REF has a subtyping premise in that place, and our copy may have lost this one.",
    printed: "e : τ and μ weak give ref e : ref_μ τ′",
    repaired: "Also τ ⪯ τ′.",
    breaks: ["progress", "preservation", "refinements", "reference-bound"],
    witness: "(!(weak ref[int → int] 1)) 0",
    repair: [checkWeakContent.replacedBy((τ, bound, Γ, e) => requireSubtype("τ ⪯ τ′", τ, bound, Γ, e))],
  },
  {
    id: "ref-bound-backwards",
    class: "transcription",
    from: "Fig. 5, T-REF",
    summary:
      "The premise puts the reference's type below the content's, where the prose calls it an upper bound. So a cell " +
      "can start outside its bound, and a cell that may be overwritten cannot start with a precise type. No run " +
      "gets stuck, since a read uses the content's type. §2.4 uses the primes the other way round.",
    printed: "τ′ ⪯ τ, for ref_μ τ′ and μ ↦ τ",
    repaired: "τ ⪯ τ′",
    breaks: ["reference-bound", "preservation", "accepts-generated"],
    witness: "ref[{false}] 1",
    repair: [
      initialContent.replacedBy((τ, bound, Γ, e) => {
        requireSubtype("τ ⪯ τ′", τ, bound, Γ, e);
        return τ;
      }),
    ],
  },
  {
    id: "weak-cells-race",
    class: "paper",
    from: "The abstract, §2.5, and Fig. 5, T-WREAD and T-WWRITE",
    summary:
      "A weak reference is read and written without owning anything, so two tasks can race on it. The informal " +
      "promise of race freedom holds for strong cells only. Theorem 1 is unharmed.",
    printed: "Well-typed programs have no races.",
    repaired: "Well-typed programs have no races on strong cells.",
    breaks: ["race-freedom"],
    witness: "let r = weak ref 0 in let p = post (r := 1) in let q = post (r := 2) in wait p; wait q; !r",
    repair: [],
    holdsInstead: "strong-race-freedom",
  },
  {
    id: "instantiation-ignores-weakness",
    class: "reconstruction",
    from: "Fig. 5, T-FORALLELIM",
    summary:
      "A function that is polymorphic in a weak name writes without owning anything, and nothing stops it from being " +
      "instantiated at a strong name. The paper does not define “μ weak”; we read it as a kind of name, which ∀ may bind.",
    printed: "∀ξ. τ gives τ[ξ′/ξ], if that is well formed",
    repaired: "Also, ξ′ is weak exactly when ξ is. Subtyping keeps the kind of a ∀.",
    breaks: ["refinements", "preservation", "strong-race-freedom"],
    witness: "let w = Λweak μ. λx:ref_μ int. x := 2 in let r = ref 1 in w r; !r",
    repair: [
      TForallElim.wrappedBy((printed) => (τ, name, Γ) => {
        premise("ξ′ is weak exactly when ξ is", Γ.supply.isWeak(name) === τ.weak);
        return printed(τ, name, Γ);
      }),
      SForall.wrappedBy(
        (printed) => (τ1, τ2, Γ) =>
          τ2.kind === "forall" && given("the same kind of name", τ1.weak === τ2.weak) && printed(τ1, τ2, Γ),
      ),
    ],
  },
  {
    id: "instantiation-merges-names",
    class: "reconstruction",
    from: "Fig. 5, T-FORALLELIM, and Theorem 1",
    summary:
      "Only the instantiated type is checked for a repeated name. The body may need two names apart that its type does " +
      "not, as when it builds a function that it never calls. A call that merges them leads to a term with no type, " +
      "though nothing gets stuck. This rests on our reading of well-formedness and of typed configurations.",
    printed: "∀ξ. τ gives τ[ξ′/ξ], if that is well formed",
    repaired: "∀ξ # Ξ. τ records the names Ξ that its derivation kept apart from ξ, and ξ′ ∉ Ξ.",
    breaks: ["preservation"],
    witness:
      "let f = Λa. λx:ref_a int. Λb. λy:ref_b int. let g = λ_⟨a ↦ int * b ↦ int⟩. (post (x := 1); y := 2) in () in " +
      "let r = ref 0 in f r r",
    repair: [
      recordedApart.replacedBy((needed) => needed),
      TForallElim.wrappedBy((printed) => (τ, name, Γ) => {
        const instance = printed(τ, name, Γ);
        premise("ξ′ is none of the names that ξ is kept apart from", Γ.supply.disjoint([name], τ.apart));
        return instance;
      }),
      SForall.wrappedBy(
        (printed) => (τ1, τ2, Γ) =>
          τ2.kind === "forall" &&
          given(
            "no constraint is lost",
            τ1.apart.every((name) => τ2.apart.includes(name)),
          ) &&
          printed(τ1, τ2, Γ),
      ),
    ],
  },
  {
    id: "psi-for-chi",
    class: "transcription",
    from: "Theorem 1",
    summary:
      "The theorem concludes (γ, ψ) ▷ (γ′, ψ′), but ▷ is defined on γ and the name mapping χ. ψ holds the precise " +
      "type of each cell, which a strong update changes.",
    printed: "(γ, ψ) ▷ (γ′, ψ′)",
    repaired: "(γ, χ) ▷ (γ′, χ′)",
    breaks: ["extension"],
    witness: "ref 1 := 2",
    repair: [
      extendedByStep.replacedBy((store) => {
        const addresses = [...store.heap.keys(), ...store.tasks.keys(), store.active];
        return new Map([...cellBounds(store), ...addresses.map((id): [string, string] => [`χ(${id})`, id])]);
      }),
    ],
  },
];
