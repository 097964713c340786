import { type Printer, printer } from "../../kernel/index.ts";
import {
  type Full,
  freeIn,
  type Operator,
  type Refinement,
  type Resource,
  type Resources,
  type Term,
  type Type,
} from "./syntax.ts";

const precedences: Record<Operator, number> = {
  "∨": 1,
  "∧": 2,
  "⇔": 3,
  "=": 4,
  "<": 4,
  "≤": 4,
  ">": 4,
  "≥": 4,
  "+": 5,
  "-": 5,
};
const [OPEN, ASSIGNMENT, SUM, CALL, ATOM] = [0, 1, 5, 6, 7];

function infix<N>(show: Printer<N>, left: N, operator: Operator, right: N): [number, string] {
  const level = precedences[operator];
  const associates = level === SUM || operator === "∧" || operator === "∨";
  return [level, `${show(left, associates ? level : level + 1)} ${operator} ${show(right, level + 1)}`];
}

export const showRefinement: Printer<Refinement> = printer<Refinement>({
  truth: ({ value }) => String(value),
  numeral: ({ value }) => String(value),
  nu: () => "ν",
  logical: ({ name }) => name,
  unary: ({ operator, operand }) =>
    operator === "¬" ? `¬${showRefinement(operand, ATOM)}` : `odd(${showRefinement(operand)})`,
  binary: ({ left, operator, right }) => infix(showRefinement, left, operator, right),
  exists: ({ name, body }) => [OPEN, `∃${name}. ${showRefinement(body)}`],
});

const showName = (name: string, weak: boolean): string => (weak ? `weak ${name}` : name);

export const showType: Printer<Type> = printer<Type>({
  base({ base, refinement }) {
    if (refinement.kind === "truth" && refinement.value) return base;
    return `{${base === "int" ? "" : `ν : ${base} | `}${showRefinement(refinement)}}`;
  },
  arrow({ param, domain, pre, result }) {
    const isUsed = [...pre, result].some((part) => freeIn(part).has(param));
    return [
      OPEN,
      `${isUsed ? `${param}:` : ""}${showType(domain, ATOM)}${showOwned(pre)} → ${showFull(result)}`,
    ];
  },
  reference: ({ name, content }) => `ref_${name} ${showType(content, ATOM)}`,
  promise: ({ name, content }) => `promise_${name} ${showType(content, ATOM)}`,
  forall: ({ name, weak, apart, body }) => [
    OPEN,
    `∀${showName(name, weak)}${apart.length > 0 ? ` # ${apart.join(", ")}` : ""}. ${showType(body)}`,
  ],
});

export const showResource: Printer<Resource> = printer<Resource>({
  pointsTo: ({ name, content }) => `${name} ↦ ${showType(content, ATOM)}`,
  permission: ({ name, holds }) => `Wait(${name}, ${showResources(holds)})`,
});

export function showResources(η: Resources): string {
  return η.length === 0 ? "emp" : η.map((resource) => showResource(resource)).join(" * ");
}

const showOwned = (η: Resources): string => (η.length === 0 ? "" : `⟨${showResources(η)}⟩`);

export function showFull({ names, weakNames, type, post }: Full, precedence = OPEN): string {
  const Ξ = [...names, ...weakNames.map((name) => showName(name, true))];
  const binder = Ξ.length === 0 ? "" : `N ${Ξ.join(", ")}. `;
  return binder + showType(type, post.length > 0 ? ATOM : precedence) + showOwned(post);
}

const bracketed = (type: Type | undefined): string => (type ? `[${showType(type)}]` : "");

export const showTerm: Printer<Term> = printer<Term>({
  int: ({ value }) => [value < 0n ? CALL : ATOM, String(value)],
  bool: ({ value }) => String(value),
  unit: () => "()",
  var: ({ name }) => name,
  lam({ param, annotation, pre, result, body }) {
    const type = annotation ? `:${showType(annotation, ATOM)}` : "";
    // With no type before it, a result would read as the parameter's type.
    const owned = result && !annotation ? `⟨${showResources(pre)}⟩` : showOwned(pre);
    return [
      OPEN,
      `λ${param}${type}${owned}${result ? ` : ${showFull(result, ATOM)}` : ""}. ${showTerm(body)}`,
    ];
  },
  rec: ({ self, annotation, body }) => [
    OPEN,
    `rec ${self}${annotation ? ` : ${showType(annotation, ATOM)}` : ""}. ${showTerm(body)}`,
  ],
  generic: ({ name, weak, body }) => [OPEN, `Λ${showName(name, weak)}. ${showTerm(body)}`],
  location: ({ id }) => id,
  handle: ({ id }) => id,
  app: ({ left, right }) => [CALL, `${showTerm(left, CALL)} ${showTerm(right, ATOM)}`],
  instance: ({ term, name }) => [CALL, `${showTerm(term, CALL)} [${name}]`],
  ref: ({ weak, bound, term }) => [
    CALL,
    `${showName("ref", weak)}${bracketed(bound)} ${showTerm(term, ATOM)}`,
  ],
  read: ({ term }) => `!${showTerm(term, ATOM)}`,
  write: ({ left, right }) => [ASSIGNMENT, `${showTerm(left, SUM)} := ${showTerm(right, ASSIGNMENT)}`],
  post: ({ term }) => [CALL, `post ${showTerm(term, ATOM)}`],
  wait: ({ term }) => [CALL, `wait ${showTerm(term, ATOM)}`],
  if: ({ annotation, test, yes, no }) => [
    OPEN,
    `if${bracketed(annotation)} ${showTerm(test, ASSIGNMENT)} then ${showTerm(yes, ASSIGNMENT)} else ${showTerm(no)}`,
  ],
  let: ({ name, term, body }) => [OPEN, `let ${name} = ${showTerm(term)} in ${showTerm(body)}`],
  seq: ({ term, body }) => [OPEN, `${showTerm(term, ASSIGNMENT)}; ${showTerm(body)}`],
  prim: ({ left, operator, right }) => infix(showTerm, left, operator, right),
  ascribe: ({ term, type }) => `(${showTerm(term)} : ${showType(type)})`,
});
