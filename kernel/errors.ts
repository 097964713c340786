/** A mistake in how a calculus or its theorems are defined, as opposed to a fault in a program. */
export class DefinitionError extends Error {}

/** Input that we cannot use: an unknown name, an unreadable file. */
export class UsageError extends Error {}

/** A program or a run grew past a stated limit. */
export class LimitError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
