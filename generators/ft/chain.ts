/** A program of `length` nested bindings, each of which takes the full permission from the one before. */
export function chain(length: number): string {
  const bindings = Array.from(
    { length },
    (_, index) => `let x${index + 1} : full(Object) A = ${index === 0 ? "new A()" : `x${index}`} in`,
  );
  return ["class A extends Object { }", ...bindings, `x${length} ← Object()`].join("\n");
}
