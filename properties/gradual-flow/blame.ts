import { isConstrained } from "../../calculi/gradual-flow/blame.ts";
import { gradualFlow } from "../../calculi/gradual-flow/index.ts";
import type { Lattice } from "../../calculi/gradual-flow/lattice.ts";
import { showType } from "../../calculi/gradual-flow/printer.ts";
import { negative, positive, subtype } from "../../calculi/gradual-flow/subtyping.ts";
import { blameLabel, type Cast, castsIn } from "../../calculi/gradual-flow/syntax.ts";
import { blameSafety, passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { anyCasts, positivePrograms } from "./domains.ts";

interface Part {
  readonly id: string;
  readonly from: string;
  readonly claim: string;
  /** Which of p and p̄ it rules out, by whether they are negated. */
  readonly rulesOut: readonly boolean[];
  /** What its hypothesis asks of each cast of the program. */
  allows(cast: Cast, p: string, Λ: Lattice): boolean;
}

const showCast = (cast: Cast): string => `${showType(cast.from)} ⇒${blameLabel(cast)} ${showType(cast.to)}`;

/** Runs are those of the small-step machine, since as printed no blame leaves a wrapper. */
function partOfTheorem3({ rulesOut, allows, ...statement }: Part): Theorem {
  return blameSafety(gradualFlow, {
    ...statement,
    over: positivePrograms,
    nonVacuousWhen: "a function is cast, and some label is blamed",
    nonVacuous: ({ error, steps }) => error !== undefined && steps.some(({ rule }) => rule === "S-CAST-FN"),
    safeCast(blamed, { Λ }, program) {
      const casts = castsIn(program);
      const bearers = casts.filter(({ blame }) =>
        rulesOut.some((negated) => blameLabel({ blame, negated }) === blamed),
      );
      const p = bearers[0]?.blame;
      return p !== undefined && casts.every((cast) => allows(cast, p, Λ))
        ? bearers.map(showCast).join(", ")
        : undefined;
    },
  });
}

export const blameTheorems: Theorem[] = [
  partOfTheorem3({
    id: "blame-subtype",
    from: "Theorem 3.1",
    claim: "If every cast labelled p has B <: C, neither p nor p̄ is blamed.",
    rulesOut: [false, true],
    allows: ({ blame, from, to }, p, Λ) => blame !== p || subtype(from, to, Λ),
  }),
  partOfTheorem3({
    id: "blame-positive",
    from: "Theorem 3.2",
    claim: "If every cast labelled p has B <:+ C, p is not blamed.",
    rulesOut: [false],
    allows: ({ blame, from, to }, p, Λ) => blame !== p || positive(from, to, Λ),
  }),
  partOfTheorem3({
    id: "blame-negative",
    from: "Theorem 3.3",
    claim: "If every cast labelled p has B <:- C, p̄ is not blamed.",
    rulesOut: [true],
    allows: (cast, p, Λ) => !isConstrained(cast, p) || negative(cast.from, cast.to, Λ),
  }),
  theorem({
    id: "decomposition",
    claim: "For the types of any cast, A <: B exactly when A <:+ B and A <:- B.",
    nonVacuousWhen: "the two types differ",
    over: anyCasts,
    check(program, Λ) {
      const casts = castsIn(program);
      for (const cast of casts) {
        const [whole, plus, minus] = [subtype, positive, negative].map((holds) =>
          holds(cast.from, cast.to, Λ),
        );
        if (whole === (plus && minus)) continue;
        return refuted({
          kind: "no decomposition",
          reason: `subtyping does not decompose at ${showCast(cast)}`,
          expected: whole ? "<:+ and <:- both hold, as <: does" : "<:+ or <:- fails, as <: does",
          actual: `<:+ ${plus ? "holds" : "fails"}, and <:- ${minus ? "holds" : "fails"}`,
        });
      }
      return passed(casts.some(({ from, to }) => showType(from) !== showType(to)));
    },
  }),
];
