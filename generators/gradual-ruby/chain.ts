/** A program of `length` assignments, each of the variable before. */
export function chain(length: number): string {
  const links = Array.from({ length }, (_, index) => `x${index + 1}${index % 2 ? ":::A" : ""} = x${index}`);
  return ["class A", "x0 = A.new", ...links].join(";\n");
}
