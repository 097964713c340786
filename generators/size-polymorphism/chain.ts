/** A program of `length` nested bindings. */
export function chain(length: number): string {
  const bindings = Array.from(
    { length },
    (_, index) => `let x${index + 1} : ⟨${index}⟩ = ${index === 0 ? "0" : `x${index} + 1`} in\n`,
  );
  return `${bindings.join("")}x${length}`;
}
