import { addressOf } from "../../calculi/ft/heap.ts";
import { type Store, spineOf } from "../../calculi/ft/reduction.ts";
import { type Expr, syntax } from "../../calculi/ft/syntax.ts";
import type { Configuration, Run } from "../../kernel/index.ts";

type State = Configuration<Expr, Store>;

/** The redex of each step that `rule` took, with the states before and after. */
function stepsBy(rule: string, { start, steps }: Run<Expr, Store>) {
  return steps.flatMap((after, index) => {
    const before = steps[index - 1] ?? start;
    return after.rule === rule ? [{ redex: spineOf(before.term).at(-1), before, after }] : [];
  });
}

/**
 * Whether the rest of the program can reach the object of `l` in another way: by another reference that it
 * mentions, or by a field of an object that it can reach. The bookkeeping of hold and of calls does not count.
 */
function hasLiveAlias(l: string, { term, state: { μ, ρ } }: State): boolean {
  const rest = spineOf(term).flatMap((frame) =>
    frame.kind === "let" ? [...syntax.names(frame.body, "term")] : [],
  );
  const o = addressOf(ρ.lookup(l));
  if (rest.some((other) => other !== l && addressOf(ρ.lookup(other)) === o)) return true;
  const reachable = new Set(rest.flatMap((other) => addressOf(ρ.lookup(other)) ?? []));
  for (const owner of reachable) {
    for (const content of μ[owner]?.contents ?? []) {
      if (content === o) return true;
      reachable.add(content);
    }
  }
  return false;
}

export function changesAliasedObject(run: Run<Expr, Store>): boolean {
  return stepsBy("SEupdate", run).some(({ redex, before, after }) => {
    if (redex?.kind !== "update") return false;
    const old = before.state.μ[addressOf(before.state.ρ.lookup(redex.target)) ?? -1];
    return old?.state !== redex.state && hasLiveAlias(redex.target, after);
  });
}

function callsOverride(run: Run<Expr, Store>): boolean {
  return stepsBy("SEinvoke", run).some(({ redex, before: { state } }) => {
    if (redex?.kind !== "invoke") return false;
    const { μ, ρ, CT } = state;
    const C = μ[addressOf(ρ.lookup(redex.target)) ?? -1]?.state ?? "";
    const defines = (D: string) => CT.declarationOf(D)?.methods.some(({ name }) => name === redex.method);
    return CT.names.filter((D) => defines(D) && CT.isSubclass(C, D)).length > 1;
  });
}

export const aliasedChange = "changes the class of an object with a live alias";

export function traitsOf(run: Run<Expr, Store>): string[] {
  const took = (name: string): boolean => run.steps.some(({ rule }) => rule === name);
  const traits = {
    [aliasedChange]: changesAliasedObject(run),
    "calls a method": took("SEinvoke"),
    "calls an override": callsOverride(run),
    "merges a held permission": took("SEmerge"),
    "ends in a bad assert": run.outcome === "error",
  };
  return Object.entries(traits).flatMap(([label, holds]) => (holds ? [label] : []));
}
