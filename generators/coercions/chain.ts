/** A program of `length` definitions, each of which calls the one before. */
export function chain(length: number): string {
  const definitions = Array.from(
    { length },
    (_, index) => `(define f${index + 1} (lambda (x) ${index === 0 ? "(+ x 1)" : `(f${index} x)`}))`,
  );
  return `${definitions.join("\n")}\n(f${length} 0)`;
}
