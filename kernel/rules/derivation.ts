import { ambient } from "./ambient.ts";
import { orRejection, Rejection } from "./premises.ts";
import type { Rule } from "./rule.ts";

interface TestedPremise {
  readonly label: string;
  readonly holds: boolean;
  readonly rule: Rule;
}

/** One use of a rule, as it was recorded. Text is made only if someone looks. */
export interface Frame {
  readonly rule: Rule | undefined;
  readonly subject: unknown;
  readonly steps: (Frame | TestedPremise)[];
  result: unknown;
  conclusion: (() => string) | undefined;
  /** Set if the rule did not apply; a Rejection if it failed by throwing. */
  failure: Rejection | "inapplicable" | undefined;
}

export interface Derivation {
  readonly rule: string;
  readonly conclusion: string;
  /** The labels of the side conditions that held. */
  readonly conditions: string[];
  readonly premises: Derivation[];
}

export function newFrame(rule: Rule | undefined, subject: unknown): Frame {
  return { rule, subject, steps: [], result: undefined, conclusion: undefined, failure: undefined };
}

/** Runs `derive` while recording the rules that it uses. */
export function record<Result>(derive: () => Result): { result: Result | Rejection; root: Frame } {
  const outer = ambient.frame;
  const root = newFrame(undefined, undefined);
  ambient.frame = root;
  try {
    return { result: orRejection(derive), root };
  } finally {
    ambient.frame = outer;
  }
}

function succeeded(frame: Frame): Frame[] {
  return frame.steps.filter((step) => "steps" in step).filter((step) => step.failure === undefined);
}

/** The successful derivations directly under a frame, cut off after `budget.nodes` nodes. */
export function derivationsUnder(frame: Frame, budget = { nodes: Number.POSITIVE_INFINITY }): Derivation[] {
  return succeeded(frame).map((inner) => {
    if (budget.nodes-- <= 0)
      return { rule: inner.rule?.name ?? "", conclusion: "⋮", conditions: [], premises: [] };
    const held = inner.steps
      .filter((step) => "label" in step)
      .filter((step) => step.holds && step.rule === inner.rule);
    return {
      rule: inner.rule?.name ?? "",
      conclusion: inner.conclusion?.() ?? "",
      conditions: [...new Set(held.map((step) => step.label))],
      premises: derivationsUnder(inner, budget),
    };
  });
}

export interface Explanation {
  readonly rule: string | null;
  readonly premise: string;
  /** What the failing rule had already derived. */
  readonly known: string[];
  /** The subjects on the way to the failure, innermost first. */
  readonly subjects: unknown[];
}

/** Follows a rejection down the recording, to the rule that raised it. */
export function explain(root: Frame, rejection: Rejection): Explanation {
  const subjects: unknown[] = [];
  let frame = root;
  for (;;) {
    const inner = frame.steps.findLast((step) => "steps" in step && step.failure === rejection);
    if (inner === undefined || !("steps" in inner)) break;
    frame = inner;
    subjects.unshift(frame.subject);
  }
  const known = succeeded(frame).map((inner) => inner.conclusion?.() ?? "");
  return { rule: (rejection.rule ?? frame.rule)?.name ?? null, premise: rejection.premise, known, subjects };
}

/** Of several rules that failed, the one that came closest to applying. */
export function closestAttempt(attempts: readonly Frame[]): Frame | undefined {
  const progress = (frame: Frame): number =>
    frame.steps.length + (frame.failure instanceof Rejection ? 0.5 : 0);
  return attempts.toSorted((a, b) => progress(b) - progress(a))[0];
}

export function lastFailedPremise(frame: Frame): string | undefined {
  return frame.steps.filter((step) => "label" in step).findLast((step) => !step.holds)?.label;
}
