import type { Domain } from "../../generators/engine/domain.ts";
import type { Run } from "../../kernel/machine.ts";
import type { Node } from "../../kernel/syntax/fields.ts";

/** How one case breaks a theorem. */
export interface Violation {
  /** A short fixed name for the way it fails. Shrinking keeps it the same. */
  readonly kind: string;
  readonly reason: string;
  /** The number of the step, from 1, and the rule, where it breaks. */
  readonly step?: number | undefined;
  readonly rule?: string | undefined;
  readonly expected?: string | undefined;
  readonly actual?: string | undefined;
  /** A second program that the failure involves, such as the less precise one. */
  readonly related?: { readonly label: string; readonly program: string } | undefined;
  /** For a machine with a choice of steps: which successor to take at each choice, to see the failure. */
  readonly schedule?: readonly number[] | undefined;
}

export type Finding =
  | { readonly status: "passed"; readonly nonVacuous: boolean }
  | { readonly status: "discarded"; readonly cause: string }
  | { readonly status: "refuted"; readonly violation: Violation };

const [exercised, vacuous]: [Finding, Finding] = [
  { status: "passed", nonVacuous: true },
  { status: "passed", nonVacuous: false },
];

/** The theorem holds on this case. Say whether the case put it to a real test. */
export function passed(nonVacuous: boolean): Finding {
  return nonVacuous ? exercised : vacuous;
}

/** The case cannot be judged: it ran out of fuel, say, or the solver did not know. */
export function discarded(cause: string): Finding {
  return { status: "discarded", cause };
}

export function refuted(violation: Violation): Finding {
  return { status: "refuted", violation };
}

/** What the runner offers a theorem during one case. */
export interface Trial {
  /** Counts this case under a label, to report the share of cases that have some trait. */
  tag(label: string): void;
  /** Adds a run to the statistics of steps and outcomes. */
  observe(run: Run<Node, unknown>): void;
  /** During the search, `count` random items. When shrinking or replaying, all of them. */
  some<Item>(items: readonly Item[], count: number): readonly Item[];
}

export interface Statement {
  readonly id: string;
  /** The theorem in one sentence. */
  readonly claim: string;
  /** Its name in the paper. Leave it out for a property that the paper does not claim. */
  readonly from?: string;
  /** When a case puts the theorem to a real test, in words. */
  readonly nonVacuousWhen: string;
}

/** A theorem that is tested on the inputs of a domain. */
export interface Property<Input extends Node = Node, Admitted = unknown> extends Statement {
  readonly over: Domain<Input, Admitted>;
  check(input: Input, admitted: Admitted, trial: Trial): Finding;
  /** Scales the system's default number of cases, for a theorem whose cases are unusually cheap or dear. */
  readonly effort?: number;
  /**
   * Tries to settle the theorem for all inputs, before any is tested. A counterexample is put through
   * `check` like any other case, and "unknown" falls back on the search.
   */
  prove?(): "proved" | "unknown" | { readonly counterexample: Input };
}

export type Theorem = Property;

export function theorem<Input extends Node, Admitted>(property: Property<Input, Admitted>): Theorem {
  return property;
}
