import { type Printer, printer } from "../../kernel/index.ts";
import { someInt } from "./build.ts";
import {
  type Clause,
  type Declaration,
  type Index,
  type IndexOperator,
  type Pattern,
  type Program,
  type Sort,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";

const precedences: Record<IndexOperator, number> = {
  "∨": 1,
  "∧": 2,
  "=": 3,
  "<": 3,
  "≤": 3,
  "+": 4,
  "-": 4,
  "*": 5,
  max: 6,
  min: 6,
};

export const showIndex: Printer<Index> = printer<Index>({
  ivar: ({ name }) => name,
  inum: ({ value }) => String(value),
  ibool: ({ value }) => String(value),
  inot: ({ operand }) => `¬${showIndex(operand, 6)}`,
  iop: ({ operator, left, right }) => {
    const level = precedences[operator];
    if (level === 6) return `${operator}(${showIndex(left)}, ${showIndex(right)})`;
    return [level, `${showIndex(left, level === 3 ? 4 : level)} ${operator} ${showIndex(right, level + 1)}`];
  },
});

export const showSort: Printer<Sort> = printer<Sort>({
  base: ({ name }) => name,
  subset: ({ name, of, condition }) => `{${name}:${showSort(of)} | ${showIndex(condition)}}`,
});

export const showType: Printer<Type> = printer<Type>({
  one: () => "1",
  family: ({ name, indices }) =>
    indices.length === 0 ? name : `${name}(${indices.map((i) => showIndex(i)).join(", ")})`,
  product: ({ left, right }) => [1, `${showType(left, 2)} * ${showType(right, 1)}`],
  arrow: ({ domain, range }) => [0, `${showType(domain, 1)} → ${showType(range)}`],
  pi: ({ name, sort, body }) => [0, `Π${name}:${showSort(sort)}. ${showType(body)}`],
  sigma: (τ) =>
    syntax.equal(τ, someInt()) ? "int" : [0, `Σ${τ.name}:${showSort(τ.sort)}. ${showType(τ.body)}`],
});

export const showPattern: Printer<Pattern> = printer<Pattern>({
  wildcard: () => "_",
  pvar: ({ name }) => name,
  punit: () => "⟨⟩",
  ppair: ({ left, right }) => `⟨${showPattern(left)}, ${showPattern(right)}⟩`,
  pcon: ({ name, indices, argument }) =>
    `${name}${indices.map((a) => `[${a}]`).join("")}${argument ? `(${showPattern(argument)})` : ""}`,
});

export const showClause = ({ pattern, body }: Clause): string =>
  `${showPattern(pattern)} ⇒ ${showTerm(body, 1)}`;

const typed = (before: string, τ: Type | undefined): string => (τ ? `${before}${showType(τ)}` : "");
const applied = (indices: readonly Index[]): string => indices.map((i) => `[${showIndex(i)}]`).join("");
const showInteger = (value: bigint): string => String(value).replace("-", "~");

export const showTerm: Printer<Term> = printer<Term>({
  var: ({ name }) => name,
  unit: () => "⟨⟩",
  num: ({ value }) => showInteger(value),
  array: ({ elements }) => `[|${elements.map(({ value }) => showInteger(value)).join(", ")}|]`,
  pair: ({ left, right }) => `⟨${showTerm(left)}, ${showTerm(right)}⟩`,
  con: ({ name, indices, argument }) =>
    `${name}${applied(indices)}${argument ? `(${showTerm(argument)})` : ""}`,
  prim: ({ name, indices, argument }) => {
    const isWord = name === "sub" || name === "arraysize";
    if (!isWord && indices.length === 0 && argument.kind === "pair")
      return [1, `${showTerm(argument.left, 2)} ${name} ${showTerm(argument.right, 2)}`];
    return `${isWord ? name : `(${name})`}${applied(indices)}(${showTerm(argument)})`;
  },
  case: ({ subject, type, clauses }) => [
    0,
    `case ${showTerm(subject, 1)}${typed(" return ", type)} of ${clauses.map(showClause).join(" | ")}`,
  ],
  lam: ({ name, type, body }) => [0, `lam ${name}${typed(":", type)}. ${showTerm(body)}`],
  app: ({ fun, argument }) => `${showTerm(fun, 2)}(${showTerm(argument)})`,
  let: ({ name, bound, body }) => [1, `let ${name} = ${showTerm(bound)} in ${showTerm(body)} end`],
  fix: ({ name, type, body }) => [0, `fix ${name}${typed(":", type)}. ${showTerm(body)}`],
  ilam: ({ name, sort, body }) => [0, `λ${name}:${showSort(sort)}. ${showTerm(body)}`],
  iapp: ({ fun, index }) => `${showTerm(fun, 2)}[${showIndex(index)}]`,
  pack: ({ index, body, type }) => `⟨${showIndex(index)} | ${showTerm(body)}${typed(" as ", type)}⟩`,
  unpack: ({ index, name, bound, type, body }) => [
    1,
    `let ⟨${index} | ${name}⟩ = ${showTerm(bound)}${typed(" return ", type)} in ${showTerm(body)} end`,
  ],
  anno: ({ body, type }) => `(${showTerm(body, 1)} : ${showType(type)})`,
});

function showDeclaration(declared: Declaration): string {
  if (declared.kind === "constructor") return `${declared.name} <| ${showType(declared.type)};\n`;
  if (declared.sorts.length === 0) return `datatype ${declared.name};\n`;
  return `typeref ${declared.name} of ${declared.sorts.map((γ) => showSort(γ)).join(" * ")};\n`;
}

export function showProgram({ language, declarations, body }: Program): string {
  return `${declarations.map(showDeclaration).join("")}${language === "internal" ? "internal " : ""}${showTerm(body)}`;
}
