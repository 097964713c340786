import { type Printed, type Printer, printer } from "../../kernel/index.ts";
import {
  type Binding,
  defaultSettings,
  type Environment,
  freeIn,
  ifThenElse,
  infix,
  is,
  type Operator,
  operands,
  operators,
  type Program,
  type Query,
  spine,
  syntax,
  type Term,
  type Triple,
} from "./syntax.ts";

const [OPEN, AND, COMPARE, SUM, PRODUCT, CALL, ATOM] = [0, 1, 2, 3, 4, 5, 6];

const levels: Partial<Record<Operator, number>> = { "&&": AND, "+": SUM, "-": SUM, "×": PRODUCT };

/** The shorthand of Fig. 4 that t is an instance of, if any. */
function shorthand(t: Term): Printed | undefined {
  const operation = infix(t);
  if (operation) {
    const [operator, a, b] = operation;
    const level = levels[operator] ?? COMPARE;
    return [level, `${showTerm(a, level === COMPARE ? SUM : level)} ${operator} ${showTerm(b, level + 1)}`];
  }
  const [base, f] = operands(t, "Refine") ?? [];
  if (base && f?.kind === "lam" && syntax.equal(base, f.type))
    return `{${f.param}:${showTerm(base)} | ${showTerm(f.body)}}`;
  const cast = operands(t, "cast");
  if (cast) return [CALL, `⟨${showTerm(cast[0])}⟩ ${showTerm(cast[1], ATOM)}`];
  const { head, args } = spine(t);
  const [T, test, then, otherwise] = args;
  if (!is(head, "if") || !T || !test || then?.kind !== "lam" || otherwise?.kind !== "lam") return undefined;
  if (!syntax.equal(t, ifThenElse(T, test, then.body, otherwise.body))) return undefined;
  return [
    OPEN,
    `if_${showTerm(T, ATOM)} ${showTerm(test, AND)} then ${showTerm(then.body)} else ${showTerm(otherwise.body)}`,
  ];
}

export const showTerm: Printer<Term> = printer<Term>({
  num: ({ value }) => [value < 0n ? CALL : ATOM, String(value)],
  const: ({ name }) => (operators.some((operator) => operator === name) ? `(${name})` : name),
  var: ({ name }) => name,
  lam: ({ param, type, body }) => [OPEN, `λ${param}:${showTerm(type, AND)}. ${showTerm(body)}`],
  app: (t) => shorthand(t) ?? [CALL, `${showTerm(t.fun, CALL)} ${showTerm(t.arg, ATOM)}`],
  arrow: ({ param, domain, range }) => [
    OPEN,
    `${freeIn(range).has(param) ? `${param}:` : ""}${showTerm(domain, AND)} → ${showTerm(range)}`,
  ],
  let: ({ name, bound, type, body }) => [
    OPEN,
    `let ${name} = ${showTerm(bound, AND)} : ${showTerm(type)} in ${showTerm(body)}`,
  ],
});

export function showProgram({ fuel, algorithm, earlier, main }: Program): string {
  const settings =
    (fuel === defaultSettings.fuel ? "" : `#fuel ${fuel}\n`) +
    (algorithm === defaultSettings.algorithm ? "" : `#algorithm ${algorithm}\n`);
  return settings + [...earlier, main].map((t) => showTerm(t)).join(";\n");
}

const showBinding = ({ name, value, type }: Binding): string =>
  value ? `${name} = (${showTerm(value)}) : ${showTerm(type)}` : `${name}:${showTerm(type)}`;

export const showEnvironment = (E: Environment): string =>
  E.length === 0 ? "∅" : E.map(showBinding).join(", ");

export const showTriple = ({ E, S, T }: Triple, turnstile = "⊢"): string =>
  `${showEnvironment(E)} ${turnstile} ${showTerm(S)} <: ${showTerm(T)}`;

export function showQuery(query: Query, E: Environment = []): string {
  if (query.kind === "assume") return showQuery(query.rest, [...E, query]);
  return showTriple({ ...query, E }) + (query.U ? ` <: ${showTerm(query.U)}` : "");
}
