import { type Printer, printer } from "../../kernel/index.ts";
import { blameLabel, type Pair, type Program, type Raw, type Term, type Type } from "./syntax.ts";

const [CAST, LESS, SUM, CALL, ATOM] = [0, 1, 2, 3, 4];

export const showType: Printer<Type> = printer<Type>({
  base: ({ name, label }) => (label === "⊤" ? name : `${name}^${label}`),
  arrow: ({ domain, range, label }) => {
    const raw = `${showType(domain, 1)}→${showType(range)}`;
    return label === "⊤" ? [0, raw] : `(${raw})^${label}`;
  },
});

export const showRaw: Printer<Raw> = printer<Raw>({
  int: ({ value }) => String(value),
  bool: ({ value }) => String(value),
  str: ({ value }) => `"${value}"`,
  unit: () => "()",
  lam: ({ param, annotation, body }) => `(λ${param}:${showType(annotation)}. ${showTerm(body)})`,
});

export const showTerm: Printer<Term> = printer<Term>({
  value: ({ raw, label }) => (label === "⊥" ? showRaw(raw) : `${showRaw(raw)}^${label}`),
  var: ({ name }) => name,
  app: ({ fun, arg }) => [CALL, `${showTerm(fun, CALL)} ${showTerm(arg, ATOM)}`],
  prim: ({ operator, operands }) => {
    const [left, right] = operands;
    const isInfix = operator === "+" || operator === "<";
    if (!isInfix || !left || !right || operands.length > 2)
      return `${isInfix ? `(${operator})` : operator}(${operands.map((operand) => showTerm(operand)).join(", ")})`;
    return [operator === "+" ? SUM : LESS, `${showTerm(left, SUM)} ${operator} ${showTerm(right, CALL)}`];
  },
  classify: ({ term, from, to }) => [CAST, `${showTerm(term, LESS)} : ${showType(from)} ⇒ ${showType(to)}`],
  cast: (cast) => [
    CAST,
    `${showTerm(cast.term, LESS)} : ${showType(cast.from)} ⇒${blameLabel(cast)} ${showType(cast.to)}`,
  ],
  join: ({ label, term }) => [CALL, `join ${label} ${showTerm(term, ATOM)}`],
  either: ({ left, right }) => `⟨${showTerm(left)} | ${showTerm(right)}⟩`,
});

export function showProgram({ order, body }: Program): string {
  const edges = order.map(({ lower, upper }) => `${lower} ⊑ ${upper}`);
  return (edges.length === 0 ? "" : `lattice ${edges.join(", ")}; `) + showTerm(body);
}

export const showPair = ({ secrecy, program }: Pair): string => `~${secrecy}: ${showProgram(program)}`;
