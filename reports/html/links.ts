import {
  isUnexpected,
  type Results,
  type TheoremResult,
  type Verdict,
} from "../../properties/engine/results.ts";
import { anchor, type Html, html } from "./markup.ts";

export const calculusAnchor = (calculus: string): string => anchor("calculus", calculus);
export const erratumAnchor = (calculus: string, id: string): string => anchor("erratum", calculus, id);
export const findingAnchor = ({ calculus, variant, theorem }: TheoremResult): string =>
  anchor("finding", calculus, variant, theorem);

export const hasFinding = ({ counterexample, fault }: TheoremResult): boolean =>
  counterexample !== null || fault !== null;

export const glyphs: Record<Verdict, string> = { proved: "∎", passed: "○", refuted: "✗", inconclusive: "?" };

/** A verdict as a badge, or as one cell of the overview. It links to the counterexample, if there is one. */
export function badge(
  result: TheoremResult,
  { shard }: Results,
  style: "verdict" | "cell" = "verdict",
): Html {
  const surprising = isUnexpected(result, shard !== null);
  const words = `${result.verdict}${surprising ? ", unexpected" : ""}`;
  const classes = `${style} ${surprising ? "unexpected" : result.verdict}`;
  const content = style === "cell" ? glyphs[result.verdict] : `${glyphs[result.verdict]} ${words}`;
  const label = `${result.theorem}: ${words}`;
  return hasFinding(result)
    ? html`<a class="${classes}" href="#${findingAnchor(result)}" title="${label}" aria-label="${label}">${content}</a>`
    : html`<span class="${classes}" role="img" title="${label}" aria-label="${label}">${content}</span>`;
}
