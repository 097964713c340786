import { type Printer, printer } from "../../kernel/index.ts";
import type { Check, Constraint, Constraints, Operator, Size, Term, Type } from "./syntax.ts";

const [OPEN, COERCION, COMPARISON, SUM, PRODUCT, CALL, ATOM] = [0, 1, 2, 3, 4, 5, 6];

const showInteger = (n: bigint): string | [number, string] => (n < 0n ? [SUM, String(n)] : String(n));

export const showSize: Printer<Size> = printer<Size>({
  sizeVar: ({ name }) => name,
  constant: ({ value }) => showInteger(value),
  sum: ({ left, right }) => {
    const subtracts = right.kind === "product" && right.left.kind === "constant" && right.left.value === -1n;
    const rest = subtracts ? `- ${showSize(right.right, PRODUCT)}` : `+ ${showSize(right, PRODUCT)}`;
    return [SUM, `${showSize(left, SUM)} ${rest}`];
  },
  product: ({ left, right }) => [PRODUCT, `${showSize(left, PRODUCT)}*${showSize(right, ATOM)}`],
});

/** `[η]τ` reads better than `[η] → τ`, unless τ would need brackets. */
const isArray = (τ: Type): boolean =>
  τ.kind === "arrow" && τ.domain.kind === "index" && (τ.range.kind !== "arrow" || isArray(τ.range));

export const showType: Printer<Type> = printer<Type>({
  int: () => "int",
  bool: () => "bool",
  singleton: ({ size }) => `⟨${showSize(size)}⟩`,
  index: ({ size }) => `[${showSize(size)}]`,
  typeVar: ({ name }) => name,
  arrow: (τ) =>
    isArray(τ)
      ? showType(τ.domain) + showType(τ.range, ATOM)
      : [OPEN, `${showType(τ.domain, ATOM)} → ${showType(τ.range)}`],
  forallSize: ({ param, body }) => [OPEN, `∀${param}. ${showType(body)}`],
  forallType: ({ param, body }) => [OPEN, `∀${param}. ${showType(body)}`],
  bottom: ({ every }) => (every === "⟨η⟩" ? "⟨⊥⟩" : "⊥"),
});

export const showCheck = ({ degree, to }: Check): string =>
  `${degree === "w" ? "▷" : "▷ₛ"} ${showType(to, ATOM)}`;

const isWord = (operator: Operator): boolean => operator === "not" || operator === "length";

function infixOperator(head: Term): Operator | undefined {
  if (head.kind === "op") return head.operator === "=" || isWord(head.operator) ? undefined : head.operator;
  const isEquality = head.kind === "typeApp" && head.fun.kind === "op" && head.fun.operator === "=";
  return isEquality && head.arg.kind === "int" ? "=" : undefined;
}

export const showTerm: Printer<Term> = printer<Term>({
  number: ({ value }) => showInteger(value),
  truth: ({ value }) => String(value),
  var: ({ name }) => name,
  op: ({ operator }) => (isWord(operator) ? operator : `(${operator})`),
  size: ({ size }) => `⟨${showSize(size)}⟩`,
  dead: () => ".",
  app: ({ fun, arg }) => {
    const operator = fun.kind === "app" && infixOperator(fun.fun);
    if (!operator) return [CALL, `${showTerm(fun, CALL)} ${showTerm(arg, ATOM)}`];
    const level = operator === "*" ? PRODUCT : operator === "+" || operator === "-" ? SUM : COMPARISON;
    return [level, `${showTerm(fun.arg, Math.max(level, SUM))} ${operator} ${showTerm(arg, level + 1)}`];
  },
  lam: ({ param, annotation, body }) => [OPEN, `λ${param}:${showType(annotation)}. ${showTerm(body)}`],
  sizeApp: ({ fun, arg }) => [CALL, `${showTerm(fun, CALL)} [${showSize(arg)}]`],
  typeApp: ({ fun, arg }) => [CALL, `${showTerm(fun, CALL)} [${showType(arg)}]`],
  sizeLam: ({ param, body }) => [OPEN, `Λ${param}. ${showTerm(body)}`],
  typeLam: ({ param, body }) => [OPEN, `Λ${param}. ${showTerm(body)}`],
  fix: ({ param, annotation, body }) => [OPEN, `fix ${param} : ${showType(annotation)} = ${showTerm(body)}`],
  let: ({ param, annotation, bound, body }) => [
    OPEN,
    `let ${param} : ${showType(annotation)} = ${showTerm(bound)} in ${showTerm(body)}`,
  ],
  letSize: ({ param, bound, body }) => [OPEN, `let size ${param} = ${showTerm(bound)} in ${showTerm(body)}`],
  coerce: (e) => [COERCION, `${showTerm(e.term, COERCION)} ${showCheck(e)}`],
  case: ({ test, yes, no }) => [OPEN, `case ${showTerm(test)} then ${showTerm(yes)} else ${showTerm(no)}`],
});

export const showConstraint = ({ left, relation, right }: Constraint): string =>
  `${showSize(left)} ${relation} ${showSize(right)}`;

export const showConstraints = ({ abstract, items }: Constraints): string =>
  `${abstract.length > 0 ? `∀${abstract.join(", ")}. ` : ""}{${items.map(showConstraint).join(", ")}}`;
