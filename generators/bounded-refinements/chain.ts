/** A program of `length` nested bindings, each with an obligation. */
export function chain(length: number): string {
  const bindings = Array.from(
    { length },
    (_, index) => `let x${index + 1} : {v:Int | 0 < v} = ${index === 0 ? "1" : `x${index} + 1`} in\n`,
  );
  return `${bindings.join("")}div 1000 x${length}`;
}
