/** A program of `length` nested bindings. */
export function chain(length: number): string {
  const opening = Array.from({ length }, (_, index) => `(fun f (x${index + 1}:int)→★. `).join("");
  return `${opening}x${length}${Array.from({ length }, (_, index) => `) ${index === length - 1 ? 0 : `x${length - index - 1}`}`).join("")}`;
}
