import { addressOf } from "../../calculi/ft/heap.ts";
import { causes } from "../../calculi/gft/failures.ts";
import type { Store } from "../../calculi/gft/internal/heap.ts";
import { decompose, internalSyntax, type Term } from "../../calculi/gft/internal/syntax.ts";
import type { Run } from "../../kernel/index.ts";
import type { State } from "./witness.ts";

/** The references that a term goes on to use. The bookkeeping that the translation adds does not count. */
function usedIn(e: Term): string[] {
  if (e.kind === "release" || e.kind === "assert") return [];
  if (e.kind === "let" || e.kind === "sequence") return [...usedIn(e.bound), ...usedIn(e.body)];
  return e.kind === "hold" ? usedIn(e.body) : [...internalSyntax.names(e, "term")];
}

/** Whether the rest of the program can reach the object of `l` by another reference, or through a field. */
function hasLiveAlias(l: string, { term, state: { μ, ρ } }: State): boolean {
  const rest = decompose(term).frames.flatMap((frame) =>
    frame.kind === "let" || frame.kind === "sequence" ? usedIn(frame.body) : [],
  );
  const objectOf = (name: string) => addressOf(ρ.lookup(name));
  const o = objectOf(l);
  if (rest.some((other) => other !== l && objectOf(other) === o)) return true;
  const reachable = new Set(rest.map(objectOf));
  for (const owner of reachable) {
    for (const content of μ[owner ?? -1]?.contents.map(addressOf) ?? []) {
      if (content === o) return true;
      reachable.add(content);
    }
  }
  return false;
}

export function changesAliasedObject({ steps }: Run<Term, Store>): boolean {
  return steps.some(({ rule }, index) => {
    const before = steps[index - 1];
    if (rule !== "GEupdate" || before === undefined) return false;
    const { redex } = decompose(before.term);
    if (redex.kind !== "update") return false;
    const old = before.state.μ[addressOf(before.state.ρ.lookup(redex.target)) ?? -1];
    return old?.state !== redex.state && hasLiveAlias(redex.target, before);
  });
}

export const passesCheck = ({ steps }: Run<Term, Store>): boolean =>
  steps.some(({ rule }) => rule === "GEassert_do");

export const aliasedChange = "changes the class of an object with a live alias";

const byRule = new Map<string, string>([
  ["GEassert_do", "passes a permission check"],
  ["GEinvoke_d", "calls a method dynamically"],
  ["GEupdate_d", "updates an object dynamically"],
  ["GEmerge", "merges a held permission"],
  ...Object.entries(causes).map(([rule, cause]): [string, string] => [rule, `fails a check: ${cause}`]),
]);

export function traitsOf(run: Run<Term, Store>): string[] {
  const traits = new Set(changesAliasedObject(run) ? [aliasedChange] : []);
  for (const { rule } of run.steps) {
    const trait = byRule.get(rule);
    if (trait !== undefined) traits.add(trait);
  }
  return [...traits];
}
