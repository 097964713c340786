import type { Change } from "./rule.ts";

let installed: readonly Change[] = [];

/** Puts the printed rules plus `changes` in force, in place of whatever was. */
export function install(changes: readonly Change[]): void {
  if (changes === installed) return;
  for (const { rule } of installed) rule.restore();
  for (const change of changes) change.apply();
  for (const { rule } of [...installed, ...changes]) rule.changed();
  installed = changes;
}

/** Runs `action`, which must be synchronous, under the printed rules plus `changes`. */
export function withChanges<Result>(changes: readonly Change[], action: () => Result): Result {
  const outer = installed;
  install(changes);
  try {
    return action();
  } finally {
    install(outer);
  }
}
