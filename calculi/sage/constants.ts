import { metafunction, type OfKind } from "../../kernel/index.ts";
import {
  arrow,
  Bool,
  type Constant,
  call,
  Dynamic,
  Int,
  type Operator,
  pi,
  ref,
  refine,
  Star,
  type Term,
  Unit,
} from "./syntax.ts";

const [X, p, b] = [ref("X"), ref("p"), ref("b")];

const exactly = (z: string, T: Term, t: Term): Term => refine(z, T, call("=", ref(z), t));

const binary = (operator: Operator, operand: Term, result: Term): Term =>
  pi("n", operand, pi("m", operand, exactly("z", result, call(operator, ref("n"), ref("m")))));

/** The type of `if`, from what each branch may assume about `p`. */
export function typeOfIf(whenTrue: Term, whenFalse: Term): Term {
  const branch = (known: Term): Term => arrow(refine("d", Unit, known), X);
  return pi("X", Star, pi("p", Bool, arrow(branch(whenTrue), arrow(branch(whenFalse), X))));
}

const types: Record<Constant, Term> = {
  "*": Star,
  Unit: Star,
  Bool: Star,
  Int: Star,
  Dynamic: Star,
  Refine: pi("X", Star, arrow(arrow(X, Bool), Star)),
  unit: Unit,
  true: refine("b", Bool, b),
  false: refine("b", Bool, call("not", b)),
  not: pi("b", Bool, exactly("b'", Bool, call("not", b))),
  "+": binary("+", Int, Int),
  "=": binary("=", Dynamic, Bool),
  if: typeOfIf(p, call("not", p)),
  fix: pi("X", Star, arrow(arrow(X, X), X)),
  cast: pi("X", Star, arrow(Dynamic, X)),
  "-": binary("-", Int, Int),
  "×": binary("×", Int, Int),
  "<": binary("<", Int, Bool),
  "<=": binary("<=", Int, Bool),
  ">": binary(">", Int, Bool),
  ">=": binary(">=", Int, Bool),
  "&&": binary("&&", Bool, Bool),
};

export const ty = metafunction(
  "ty",
  { from: "Fig. 4" },
  (c: OfKind<Term, "const" | "num">): Term => (c.kind === "num" ? exactly("m", Int, c) : types[c.name]),
);

/** The number of arrows in a constant's type. */
export function arity(c: Constant): number {
  let count = 0;
  for (let T = types[c]; T.kind === "arrow"; T = T.range) count++;
  return count;
}
