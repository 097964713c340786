/** A program of `length` nested bindings. */
export function chain(length: number): string {
  const bindings = Array.from({ length }, (_, index) => {
    const content = index === 0 ? "true" : `x${index}["f"]`;
    return `let x${index + 1} = ⟨setTag {f:ʳ bool}⟩{f=${content}}@{} in\n`;
  });
  return `${bindings.join("")}x${length}.f`;
}
