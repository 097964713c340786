import type { Base, Operator, Raw } from "./syntax.ts";

/** The paper leaves the operators open. These are ours, and each is total on its type. */
export const signatures: Readonly<
  Record<Operator, { readonly operands: readonly Base[]; readonly result: Base }>
> = {
  "+": { operands: ["Int", "Int"], result: "Int" },
  "<": { operands: ["Int", "Int"], result: "Bool" },
  not: { operands: ["Bool"], result: "Bool" },
  show: { operands: ["Int"], result: "Str" },
  select: { operands: ["Bool", "Int", "Int"], result: "Int" },
};

/** `type(c)` */
export const typeOfConstant = { int: "Int", bool: "Bool", str: "Str", unit: "Unit" } as const;

/** `δ_op(r̄)` */
export function δ(operator: Operator, operands: readonly Raw[]): Raw | undefined {
  if (operands.length !== signatures[operator].operands.length) return undefined;
  const [a, b, c] = operands;
  if (a?.kind === "int" && b?.kind === "int") {
    if (operator === "+") return { kind: "int", value: a.value + b.value };
    if (operator === "<") return { kind: "bool", value: a.value < b.value };
  }
  if (operator === "not" && a?.kind === "bool") return { kind: "bool", value: !a.value };
  if (operator === "show" && a?.kind === "int") return { kind: "str", value: String(a.value) };
  if (operator === "select" && a?.kind === "bool" && b?.kind === "int" && c?.kind === "int")
    return a.value ? b : c;
  return undefined;
}
