import { type Erratum, premise } from "../../kernel/index.ts";
import { DTest, testClause } from "./denotation.ts";
import { syntax } from "./syntax.ts";
import { wellFormedGuard } from "./typing.ts";

export const errata: Erratum[] = [
  {
    id: "unused-pattern-variable",
    class: "paper",
    from: "§3, and the typecase rules of §4.2 and §4.3",
    summary:
      "Nothing makes a pattern variable occur in its pattern, and then matching does not determine it. With the least " +
      "matching substitution, a well-typed program evaluates to a term with a free type variable, which has no type. " +
      "If matching may choose instead, its result is not unique, as §4.3 says it is.",
    printed: "(X̄ᵢ)(xᵢ:Tᵢ) eᵢ, where the X̄ᵢ are distinct",
    repaired: "(X̄ᵢ)(xᵢ:Tᵢ) eᵢ, where the X̄ᵢ are distinct and X̄ᵢ ⊆ FTV(Tᵢ)",
    breaks: ["soundness", "progress", "preservation", "semantic-soundness"],
    witness: "typecase dynamic 0:Nat of (X)(n:Nat) dynamic (λy:X. y):X→X else dynamic 0:Nat end",
    repair: [
      wellFormedGuard.wrappedBy((printed) => (branch) => {
        printed(branch);
        const used = syntax.freeVariables(branch.pattern, "type");
        premise(
          "X̄ᵢ ⊆ FTV(Tᵢ)",
          branch.variables.every((name) => used.has(name)),
          branch,
        );
      }),
    ],
  },
  {
    id: "test-denotation",
    class: "transcription",
    from: "Fig. 3",
    summary:
      "The meaning of test binds x to the selector's successor, where evaluation binds its predecessor.",
    printed: "⟦e_succ⟧ρ[x ← ⟦e_nat⟧ρ + 1]",
    repaired: "⟦e_succ⟧ρ[x ← ⟦e_nat⟧ρ − 1]",
    breaks: ["denotation"],
    witness: "test 1 0: 0 succ(x): x",
    repair: [DTest.replacedBy(testClause((n) => n - 1))],
  },
];
