import { type Printer, printer } from "../../kernel/index.ts";
import { type Base, isTrue, mentions, type Operator, type Term, type Type } from "./syntax.ts";

const [negation, call, atom] = [6, 7, 8];

/** The precedence of each operator, and those of its operands. */
const levels: Record<Operator, readonly [own: number, left: number, right: number]> = {
  "⇒": [1, 2, 1],
  "∨": [2, 2, 3],
  "∧": [3, 3, 4],
  "=": [4, 5, 5],
  "<": [4, 5, 5],
  "≤": [4, 5, 5],
  "+": [5, 5, 6],
  "-": [5, 5, 6],
};

export const showTerm: Printer<Term> = printer<Term>({
  int: ({ value }) => (value < 0n ? [negation, String(value)] : String(value)),
  bool: ({ value }) => String(value),
  var: ({ name }) => name,
  crash: () => "crash",
  lam: ({ name, type, body }) => [0, `λ${name}:${showType(type, 1)}. ${showTerm(body)}`],
  app: ({ fun, arg }) => [call, `${showTerm(fun, call)} ${showTerm(arg, atom)}`],
  let: ({ name, type, bound, body }) => [
    0,
    `let ${name}${type ? ` : ${showType(type)}` : ""} = ${showTerm(bound)} in ${showTerm(body)}`,
  ],
  tabs: ({ name, body }) => [0, `Λ${name}. ${showTerm(body)}`],
  tapp: ({ fun, type }) => [call, `${showTerm(fun, call)} [${showType(type)}]`],
  pabs: ({ name, type, body }) => [0, `Λ${name}:${showType(type, 1)}. ${showTerm(body)}`],
  papp: ({ fun, φ }) => [call, `${showTerm(fun, call)} [${showTerm(φ)}]`],
  cabs: ({ φ, body }) => [0, `Λ{${showTerm(φ)}}. ${showTerm(body)}`],
  capp: ({ fun, φ }) => [call, `${showTerm(fun, call)} {${showTerm(φ)}}`],
  op({ operator, left, right }) {
    const [own, first, second] = levels[operator];
    return [own, `${showTerm(left, first)} ${operator} ${showTerm(right, second)}`];
  },
  not: ({ operand }) => [negation, `¬${showTerm(operand, negation)}`],
  if: ({ test, yes, no }) => [0, `if ${showTerm(test)} then ${showTerm(yes)} else ${showTerm(no)}`],
  assert: ({ test, body }) => [call, `assert ${showTerm(test, atom)} ${showTerm(body, atom)}`],
  div: ({ left, right }) => [call, `div ${showTerm(left, atom)} ${showTerm(right, atom)}`],
  fix: ({ name, type, body }) => [0, `fix ${name}:${showType(type, 1)}. ${showTerm(body)}`],
  as: ({ term, type }) => `(${showTerm(term)} : ${showType(type)})`,
  infer: ({ fun }) => [call, `${showTerm(fun, call)} [_]`],
  kappa: ({ id, args }) => `κ${id}(${args.map((arg) => showTerm(arg)).join(", ")})`,
});

function showBase(base: Base): string {
  if (base.kind === "nested") return showType(base.type, 2);
  return base.kind === "tvar" ? base.name : base.kind;
}

export const showType: Printer<Type> = printer<Type>({
  base: ({ v, base, r }) => (isTrue(r) ? showBase(base) : `{${v}:${showBase(base)} | ${showTerm(r)}}`),
  fun({ name, domain, range, v, r }) {
    const parameter = mentions(range, name) ? `(${name}:${showType(domain, 2)})` : showType(domain, 2);
    const text = `${parameter} → ${showType(range, 1)}`;
    return isTrue(r) ? [1, text] : `{${v}:(${text}) | ${showTerm(r)}}`;
  },
  bounded: ({ φ, body }) => [0, `{${showTerm(φ)}} ⇒ ${showType(body)}`],
  forall: ({ name, body }) => [0, `∀${name}. ${showType(body)}`],
  pforall: ({ name, type, body }) => [0, `∀${name}:${showType(type, 1)}. ${showType(body)}`],
});
