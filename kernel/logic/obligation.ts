import { ambient } from "../rules/ambient.ts";
import { premise } from "../rules/premises.ts";
import type { Node } from "../syntax/fields.ts";
import { type Formula, logic, showFormula, variablesOf } from "./terms.ts";
import { showModel, type Validity, valid } from "./valid.ts";

interface Discharged {
  readonly hypotheses: readonly Formula[];
  readonly goal: Formula;
}

let log: { readonly clock: number; readonly discharged: Discharged[] } = { clock: 0, discharged: [] };

function dischargedInThisCase(): Discharged[] {
  if (log.clock !== ambient.clock) log = { clock: ambient.clock, discharged: [] };
  return log.discharged;
}

/** `valid`, for a proof obligation of the program: it counts towards `obligationTags`. */
export function decide(hypotheses: readonly Formula[], goal: Formula): Validity {
  const validity = valid(hypotheses, goal);
  if (validity.answer === "yes") dischargedInThisCase().push({ hypotheses, goal });
  return validity;
}

/** The hypotheses that share a variable with the goal, directly or through one another. */
function relevant(hypotheses: readonly Formula[], goal: Formula): Formula[] {
  const names = variablesOf(goal);
  const touches = (formula: Formula): boolean =>
    [...variablesOf(formula).keys()].some((name) => names.has(name));
  for (let known = -1; known < names.size; ) {
    known = names.size;
    for (const hypothesis of hypotheses) if (touches(hypothesis)) variablesOf(hypothesis, names);
  }
  return hypotheses.filter(touches);
}

/** A failed obligation, in the program's own names. */
export function describeObligation(
  hypotheses: readonly Formula[],
  goal: Formula,
  validity: Validity,
): string[] {
  const shown = relevant(hypotheses, goal);
  const claim =
    `obligation: ${shown.map((formula) => showFormula(formula)).join(", ")} ⊢ ${showFormula(goal)}`.replace(
      ":  ",
      ": ",
    );
  if (validity.answer !== "no") return [claim, "the solver could not decide it"];
  const names = variablesOf(logic.and(goal, ...shown));
  const variables = new Map([...validity.model.variables].filter(([name]) => names.has(name)));
  const assignment = showModel({ ...validity.model, variables });
  return [claim, assignment === "" ? "it is false" : `it is false when ${assignment}`];
}

/**
 * A premise that the hypotheses imply the goal. If it fails, the error shows the obligation and a
 * falsifying assignment. Mutation may drop it.
 */
export function obligation(label: string, hypotheses: readonly Formula[], goal: Formula, at?: Node): void {
  const validity = decide(hypotheses, goal);
  premise(label, validity.answer === "yes", at, () => describeObligation(hypotheses, goal, validity));
}

export const nonTrivialObligation = "a non-trivial obligation";
export const inconsistentContext = "an inconsistent context";

const mostInspected = 12;

/**
 * Labels for the current case that say whether refinements mattered: whether an obligation needed its
 * consistent hypotheses, and whether one held only because they contradict each other.
 */
export function obligationTags(): string[] {
  const { undecided } = ambient;
  const tags = new Set<string>();
  const needingHypotheses = dischargedInThisCase().filter(({ goal }) => valid([], goal).answer === "no");
  for (const { hypotheses } of needingHypotheses.slice(-mostInspected)) {
    const { answer } = valid(hypotheses, logic.false);
    if (answer !== "unknown") tags.add(answer === "yes" ? inconsistentContext : nonTrivialObligation);
  }
  // These questions are only for the statistics, so they cannot leave the case undecided.
  ambient.undecided = undecided;
  return [...tags];
}
