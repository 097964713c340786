import type { TheoremResult } from "./results.ts";
import { commonest, total } from "./tally.ts";

/** A theorem passes only if at least one case in this many put it to a real test. */
const casesPerNonVacuous = 200;

type Evidence = Pick<TheoremResult, "cases" | "nonVacuous" | "discards" | "counterexample" | "fault">;

export function verdictOf(
  evidence: Evidence,
  proof: string | undefined,
): Pick<TheoremResult, "verdict" | "note"> {
  const { cases, nonVacuous, discards, counterexample, fault } = evidence;
  if (counterexample) return { verdict: "refuted", note: null };
  if (fault) return { verdict: "inconclusive", note: fault.message };
  if (proof !== undefined) return { verdict: "proved", note: proof };
  if (cases === 0) {
    const cause = commonest(discards);
    const why =
      cause === undefined ? "" : `: all ${total(discards)} programs were discarded, most often as "${cause}"`;
    return { verdict: "inconclusive", note: `no case was tested${why}` };
  }
  if (nonVacuous * casesPerNonVacuous < cases) {
    return { verdict: "inconclusive", note: `only ${nonVacuous} of ${cases} cases were non-vacuous` };
  }
  return { verdict: "passed", note: null };
}
