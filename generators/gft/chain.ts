/** A program of `length` nested bindings, alternately Dyn and pure, which ends in a dynamic update. */
export function chain(length: number): string {
  const bindings = Array.from({ length }, (_, index) => {
    const type = (length - index) % 2 === 1 ? "Dyn" : "pure(Object) A";
    const bound = index === 0 ? "(let t : full(Object) A = new A() in t)" : `x${index}`;
    return `let x${index + 1} : ${type} = ${bound} in`;
  });
  return ["class A extends Object { }", ...bindings, `x${length} ← Object()`].join("\n");
}
