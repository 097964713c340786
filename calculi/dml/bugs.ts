import type { Bug } from "../../kernel/index.ts";
import { elabAppDown, major } from "./elaboration.ts";
import { eqFamily } from "./equivalence.ts";
import { patternTyping } from "./patterns.ts";
import { inIlam, matchConstructor } from "./reduction.ts";
import { matchTyping, tSigElim, tSigIntro, tyIapp, tyMatch, tyMatches } from "./typing.ts";
import { maySolve } from "./unknowns.ts";
import { abstractsValue } from "./values.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "δ(i) ≡ δ(j) holds whatever i and j are.",
    caughtBy: ["measures"],
    changes: [eqFamily.wrappedBy((rule) => (δ, other, φ) => rule(δ, other, φ) && [])],
  },
  {
    id: "2",
    summary: "ty-iapp does not check the sort of the index.",
    caughtBy: ["preservation"],
    changes: [tyIapp.without("φ ⊢ i : γ")],
  },
  {
    id: "3",
    summary: "ty-match lets a pattern's index variables escape into the result type.",
    caughtBy: ["preservation"],
    changes: [tyMatch.without("φ ⊢ τ₂ : *")],
  },
  {
    id: "4",
    summary: "The index equations of one clause are still assumed in the next.",
    caughtBy: ["preservation"],
    changes: [
      tyMatches.replacedBy((ms, τ1, wanted, C) => {
        let [τ, leaky] = [wanted, C];
        for (const clause of ms) {
          τ = matchTyping(clause, τ1, τ, leaky);
          const { sorts, hypotheses } = patternTyping(clause.pattern, τ1, leaky);
          leaky = { ...leaky, sorts, hypotheses };
        }
        return ms.length > 0 && τ;
      }),
    ],
  },
  {
    id: "5",
    summary: "t-sig-intro does not check the sort of the witness.",
    caughtBy: ["measures"],
    changes: [tSigIntro.without("φ ⊢ i : γ")],
  },
  {
    id: "6",
    summary: "t-sig-elim lets the unpacked index escape into the result type.",
    caughtBy: ["preservation"],
    changes: [tSigElim.without("a does not occur in τ₂")],
  },
  {
    id: "7",
    summary: "Matching does not substitute for the pattern's index variables.",
    caughtBy: ["preservation"],
    changes: [matchConstructor.wrappedBy((match) => (p, v) => match(p, v) && [])],
  },
  {
    id: "8",
    summary: "Matching compares indices as well as constructors.",
    caughtBy: ["completeness"],
    changes: [
      matchConstructor.wrappedBy((match) => (p, v) => {
        const bindings = match(p, v);
        return bindings?.every(([a, i]) => i.kind === "ivar" && i.name === a) ? bindings : undefined;
      }),
    ],
  },
  {
    id: "9",
    summary: "λa:γ. e is a value for any e.",
    caughtBy: ["soundness"],
    changes: [abstractsValue.replacedBy(() => true), inIlam.removed()],
  },
  {
    id: "10a",
    summary: "elab-app-down does not compare the two types.",
    caughtBy: ["elaboration"],
    changes: [elabAppDown.replacedBy((e, _, C) => major(e, C).term)],
  },
  {
    id: "10b",
    summary: "An unknown index is solved with variables that are out of its scope.",
    caughtBy: ["elaboration"],
    changes: [maySolve.without("i is well formed where it was guessed")],
  },
];
