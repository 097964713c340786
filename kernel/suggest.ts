import { distance } from "fastest-levenshtein";
import { UsageError } from "./errors.ts";

/** The error for a name that is not among the `known` ones, with the nearest of them as a hint. */
export function unknownName(what: string, name: string, known: readonly string[]): UsageError {
  const gap = (candidate: string): number => distance(name.toLowerCase(), candidate.toLowerCase());
  const [nearest] = known.toSorted((a, b) => gap(a) - gap(b));
  const close = nearest !== undefined && name.length > 2 && gap(nearest) <= Math.max(2, name.length / 3);
  const hint = close ? ` Did you mean "${nearest}"?` : "";
  const choices = known.length > 0 ? `Choose from: ${known.join(", ")}.` : "There are none.";
  return new UsageError(`Unknown ${what} "${name}".${hint} ${choices}`);
}

export function findById<T extends { readonly id: string }>(
  what: string,
  id: string,
  items: readonly T[],
): T {
  const found = items.find((item) => item.id === id);
  if (found !== undefined) return found;
  throw unknownName(
    what,
    id,
    items.map((item) => item.id),
  );
}
