import type { MutantResult } from "../../properties/engine/results.ts";
import { describeFate, describeScore, isKilledByTheorem, isUnexplainedSurvivor } from "../mutation-score.ts";
import { plural } from "../words.ts";
import { colors, fields, indent, paragraphs, plain } from "./style.ts";

function renderKilled(mutant: MutantResult): string {
  const { id, counterexample } = mutant;
  const paint = isKilledByTheorem(mutant) ? colors.green : colors.yellow;
  const heading = `${plain(id)}: ${paint(plain(`killed ${describeFate(mutant)}`))}${counterexample ? colors.dim(plain(` (${counterexample.reason})`)) : ""}`;
  return counterexample?.program ? `${heading}\n${indent(plain(counterexample.program), 4)}` : heading;
}

function renderSurvivor({ id, difference, explanation }: MutantResult): string {
  const reading = difference
    ? "It behaves differently, so no theorem sees the change."
    : "No program was found on which it differs, so it may be redundant.";
  const paint = explanation === null ? colors.red : colors.yellow;
  const details = fields([
    ["program", difference?.program],
    ["original", difference?.original],
    ["mutant", difference?.mutant],
    ["explanation", explanation ?? "none recorded: add a theorem that kills it, or a reason to `survivors`"],
  ]);
  return `${plain(id)}: ${paint("survived")}. ${reading}\n${indent(details, 4)}`;
}

export function renderMutants(mutants: readonly MutantResult[]): string {
  const calculi = [...new Set(mutants.map(({ calculus }) => calculus))];
  const sections = calculi.map((calculus) => {
    const own = mutants.filter((mutant) => mutant.calculus === calculus);
    const [killed, survivors] = [
      own.filter((mutant) => mutant.killed),
      own.filter((mutant) => !mutant.killed),
    ];
    const weak = killed.filter((mutant) => !isKilledByTheorem(mutant));
    const unexplained = own.filter(isUnexplainedSurvivor).length;
    return paragraphs(
      colors.bold(plain(`Mutants of ${calculus}`)),
      killed.filter(isKilledByTheorem).map(renderKilled).join("\n"),
      weak.map(renderKilled).join("\n"),
      survivors.map(renderSurvivor).join("\n"),
      `${describeScore(own)}\n${weak.length} killed only by a crash or an example; ${plural(survivors.length, "survivor")}${unexplained > 0 ? colors.red(`, ${unexplained} unexplained`) : ""}.`,
    );
  });
  return paragraphs(...sections);
}
