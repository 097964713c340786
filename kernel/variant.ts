import { type Calculus, type Erratum, rulesOf } from "./calculus.ts";
import type { Change } from "./rules/rule.ts";
import { withChanges } from "./rules/rule-set.ts";
import { findById, unknownName } from "./suggest.ts";

/** Selects the rules of a calculus. It is plain data, so that it can be saved and sent to a worker. */
export interface Variant {
  readonly base: "printed" | "repaired";
  readonly withoutRepairs?: readonly string[] | undefined;
  readonly bug?: string | undefined;
  /** A rule to delete or, with `premise`, a side condition to drop. */
  readonly mutation?: { readonly rule: string; readonly premise?: string | undefined } | undefined;
}

export const printed: Variant = { base: "printed" };
export const repaired: Variant = { base: "repaired" };

export function variantName({ base, withoutRepairs = [], bug, mutation }: Variant): string {
  const parts: string[] = [base, ...withoutRepairs.map((id) => `without ${id}`)];
  if (bug !== undefined) parts.push(`with bug ${bug}`);
  if (mutation)
    parts.push(
      mutation.premise ? `without "${mutation.premise}" in ${mutation.rule}` : `without ${mutation.rule}`,
    );
  return parts.join(" ");
}

/** The same variant with no deliberate mistake in it, or undefined if it has none. */
export function baselineOf(variant: Variant): Variant | undefined {
  if (variant.bug === undefined && variant.mutation === undefined) return undefined;
  return { base: variant.base, withoutRepairs: variant.withoutRepairs };
}

/** The errata that a variant still has. */
export function openErrata({ errata = [] }: Calculus, { base, withoutRepairs = [] }: Variant): Erratum[] {
  const switchedOff = withoutRepairs.map((id) => findById("repair", id, errata));
  return errata.filter(
    (erratum) => base === "printed" || switchedOff.includes(erratum) || erratum.repair.length === 0,
  );
}

export function changesOf(calculus: Calculus, variant: Variant): Change[] {
  const open = openErrata(calculus, variant);
  const repairs = (calculus.errata ?? [])
    .filter((erratum) => !open.includes(erratum))
    .flatMap(({ repair }) => repair);
  const changes = [...repairs, ...(calculus.changes ?? [])];
  const { bug, mutation } = variant;
  if (bug !== undefined) changes.push(...findById("bug", bug, calculus.bugs ?? []).changes);
  if (mutation !== undefined) {
    const rules = rulesOf(calculus);
    const rule = rules.find(({ name }) => name === mutation.rule);
    if (rule === undefined)
      throw unknownName(
        "rule",
        mutation.rule,
        rules.map(({ name }) => name),
      );
    changes.push(mutation.premise === undefined ? rule.removed() : rule.without(mutation.premise));
  }
  return changes;
}

/** Runs `action`, which must be synchronous, with the variant's rules in force. */
export function withVariant<Result>(calculus: Calculus, variant: Variant, action: () => Result): Result {
  return withChanges(changesOf(calculus, variant), action);
}
