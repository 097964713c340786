import { type Printer, printer } from "../../../kernel/index.ts";
import type { Expr, MlType } from "./syntax.ts";

const [OPEN, SUM, CALL, ATOM] = [0, 1, 2, 3];

type Binding = Extract<Expr, { bound: Expr }>;

const showBinding = ({ kind, name, bound }: Binding): string => `${kind} ${name} = ${showExpr(bound)}`;
const showLet = (e: Binding): string => `let ${showBinding(e)} in ${showExpr(e.body)} end`;

export const showExpr: Printer<Expr> = printer<Expr>({
  literal: ({ value }) => (value === null ? "()" : String(value).replace("-", "~")),
  name: ({ name }) => name,
  fn: ({ param, body }) => [OPEN, `fn ${param} => ${showExpr(body)}`],
  apply: ({ fun, arg }) => [CALL, `${showExpr(fun, CALL)} ${showExpr(arg, ATOM)}`],
  tuple: ({ left, right }) => `(${showExpr(left)}, ${showExpr(right)})`,
  plus: ({ left, right }) => [SUM, `${showExpr(left, SUM)} + ${showExpr(right, CALL)}`],
  if: ({ test, yes, no }) => [OPEN, `if ${showExpr(test)} then ${showExpr(yes)} else ${showExpr(no)}`],
  val: showLet,
  "val rec": showLet,
  case: ({ subject, tag, name, matched, otherwise }) => [
    OPEN,
    `case ${showExpr(subject)} of ${tag} ${name} => ${showExpr(matched, SUM)} | _ => ${showExpr(otherwise)}`,
  ],
  raise: () => [OPEN, "raise TypeError"],
});

/** The recursive binding, if `e` is `let val rec x = … in x end`. */
const recursiveValue = (e: Expr): Binding | undefined =>
  e.kind === "val rec" && e.body.kind === "name" && e.body.name === e.name ? e : undefined;

/** An expression as top-level declarations, one on each line. */
export function showDeclarations(whole: Expr): string {
  const lines: string[] = [];
  let e = whole;
  for (; e.kind === "val"; e = e.body) {
    const inner = recursiveValue(e.bound);
    lines.push(showBinding(inner?.name === e.name ? inner : e));
  }
  const last = recursiveValue(e);
  return [...lines, last ? showBinding(last) : `val it = ${showExpr(e)}`]
    .map((line) => `${line};`)
    .join("\n");
}

export const showMlType: Printer<MlType> = printer<MlType>({
  variable: ({ name }) => `'${name}`,
  recursive: ({ name, body }) => `(${showMlType(body)} as '${name})`,
  applied({ name, args }) {
    if (name === "->" || name === "*") return [0, args.map((arg) => showMlType(arg, 1)).join(` ${name} `)];
    return args.length === 0 ? name : `(${args.map((arg) => showMlType(arg)).join(", ")}) ${name}`;
  },
});

/** What the mini-ML has built in, as Standard ML. `isequal` has no such text: it is `=`, but false on functions. */
export const builtIns = [
  "datatype ('a, 'b, 'c, 'd) Dynamic =",
  "  T_BOOL of bool | T_NUMBER of int | T_NIL of unit | T_PAIR of 'a * 'b | T_PROCEDURE of 'c -> 'd;",
  "exception TypeError;",
  "fun car (x, _) = x and cdr (_, y) = y;",
].join("\n");
