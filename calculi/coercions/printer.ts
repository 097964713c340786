import { type Printer, printer } from "../../kernel/index.ts";
import {
  arrow,
  type Coercion,
  dyn,
  type Program,
  product,
  type Scheme,
  type Signature,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";
import { bare } from "./terms.ts";

export const showType: Printer<Type> = printer<Type>({
  base: ({ tag }) => (tag === "boolean" ? "bool" : tag),
  typeVar: ({ name }) => name,
  anyType: () => "_",
  product: ({ car, cdr }) => [1, `${showType(car, 2)}*${showType(cdr, 2)}`],
  arrow: ({ domain, range }) => [0, `${showType(domain, 1)}→${showType(range)}`],
  sum({ car, cdr, domain, range }) {
    const summands = [product(car, cdr), arrow(domain, range)].filter((summand) =>
      syntax.children(summand).some(({ kind }) => kind !== "anyType"),
    );
    return summands.length === 0 ? "Σ" : `Σ[${summands.map((summand) => showType(summand)).join(" + ")}]`;
  },
  mu: (type) => (syntax.equal(type, dyn) ? "Dyn" : [0, `μ${type.name}.${showType(type.body)}`]),
});

export const showSignature = ({ from, to }: Signature): string => `${showType(from, 1)} ⇝ ${showType(to, 1)}`;

export function showCoercive({ signatures, type }: Scheme): string {
  return `${signatures.map((s) => `(${showSignature(s)}) ⇒ `).join("")}${showType(type)}`;
}

export function showScheme(scheme: Scheme): string {
  const parts = [...scheme.signatures, scheme.type];
  const variables = new Set(parts.flatMap((part) => [...syntax.freeVariables(part, "type")]));
  return `${variables.size === 0 ? "" : `∀${[...variables].join(" ")}. `}${showCoercive(scheme)}`;
}

export const showCoercion: Printer<Coercion> = printer<Coercion>({
  id: () => "id",
  tag: ({ tag }) => `${tag}!`,
  check: ({ tag }) => `${tag}?`,
  err: () => "err",
  param: ({ name }) => name,
  onArrow: ({ domain, range }) => [0, `${showCoercion(domain, 1)} → ${showCoercion(range)}`],
  onPair: ({ car, cdr }) => `pair(${showCoercion(car)}, ${showCoercion(cdr)})`,
  compose: ({ second, first }) => [1, `${showCoercion(second, 2)} ∘ ${showCoercion(first, 1)}`],
});

export const showTerm: Printer<Term> = printer<Term>({
  bool: ({ value }) => String(value),
  num: ({ value }) => String(value),
  nil: () => "'()",
  var: ({ name }) => name,
  lambda: ({ param, type, body }) =>
    `(lambda (${param}${type ? `:${showType(type)}` : ""}) ${showTerm(body)})`,
  app: ({ fun, arg }) => `(${showTerm(fun, 1)} ${showTerm(arg)})`,
  if: ({ test, yes, no }) => `(if ${showTerm(test)} ${showTerm(yes)} ${showTerm(no)})`,
  let: ({ name, bound, body }) => `(let ${name} ${showTerm(bound)} ${showTerm(body)})`,
  define: ({ name, body }) => `(define ${name} ${showTerm(body)})`,
  unary: ({ op, arg }) => `(${op} ${showTerm(arg)})`,
  binary: ({ op, left, right }) => `(${op} ${showTerm(left)} ${showTerm(right)})`,
  coerce: ({ coercion, term }) => [0, `[${showCoercion(coercion)}]${showTerm(term)}`],
  abstract: ({ param, signature, body }) => [
    0,
    `Λ${param}${signature ? `:${showSignature(signature)}` : ""}. ${showTerm(body)}`,
  ],
  instantiate: ({ term, coercion }) => `${showTerm(term, 1)}{${showCoercion(coercion)}}`,
});

/** A term as a list of definitions and a last form, one on each line. */
export function showForms(term: Term): string {
  const lines: string[] = [];
  let rest = term;
  while (rest.kind === "let" && rest.bound.kind === "define" && rest.bound.name === rest.name) {
    lines.push(showTerm(rest.bound));
    rest = rest.body;
  }
  return [...lines, showTerm(rest)].join("\n");
}

export const showProgram = ({ policy, term }: Program): string =>
  `${policy === "faithful" ? "(policy faithful)\n" : ""}${showForms(term)}`;

/** A value as Scheme writes it, without its tags and wrappers. */
export function showDatum(value: Term): string {
  const items: string[] = [];
  let rest = bare(value);
  for (; rest.kind === "binary"; rest = bare(rest.right)) items.push(showDatum(rest.left));
  if (rest.kind === "nil") return `(${items.join(" ")})`;
  const atom = rest.kind === "bool" || rest.kind === "num" ? String(rest.value) : "#<procedure>";
  return items.length === 0 ? atom : `(${items.join(" ")} . ${atom})`;
}
