/** The paper's ✓, × and ?. */
export type Answer = "✓" | "×" | "?";

export interface Verdict {
  readonly answer: Answer;
  /** For ×: the lines that explain it. */
  readonly why?: () => string[];
}

export const yes: Verdict = { answer: "✓" };
export const no: Verdict = { answer: "×" };
export const maybe: Verdict = { answer: "?" };

/** The weaker of two verdicts: the table of ⊗ in §6. */
export function weaker(a: Verdict, b: Verdict): Verdict {
  return a.answer === "×" || b.answer === "✓" ? a : b;
}
