/** A program of `length` bindings. */
export function chain(length: number): string {
  const bindings = Array.from({ length }, (_, k) => `val x${k + 1} = ${k === 0 ? "0" : `x${k} + 1`}\n`);
  return bindings.join("");
}
