/** A program of `length` statements, each of which adds one to a field. */
export function chain(length: number): string {
  return `x := new(f); x.f := 0;\n${"x.f := x.f + 1;\n".repeat(length)}assert x.f == ${length}`;
}
