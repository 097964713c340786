/** A program of `length` nested bindings, of which every tenth hands a cell to a task and takes it back. */
export function chain(length: number): string {
  const bindings = Array.from({ length }, (_, index) => {
    const bound = index % 10 === 9 ? `wait (post (r := x${index}; !r))` : `x${index} + 1`;
    return `let x${index + 1} = ${bound} in\n`;
  });
  return `let r = ref 0 in let x0 = 0 in\n${bindings.join("")}x${length}`;
}
