import { type Printer, printer } from "../../kernel/index.ts";
import { type Branch, numberOf, type Term, type Type } from "./syntax.ts";

const [OPEN, CALL] = [0, 1];

export const showType: Printer<Type> = printer<Type>({
  Nat: () => "Nat",
  Dynamic: () => "Dynamic",
  typeVar: ({ name }) => name,
  arrow: ({ domain, range }) => [0, `${showType(domain, 1)}→${showType(range)}`],
  skolem: ({ name, id }) => `${name}#${id}`,
});

function showBranch({ variables, name, pattern, body }: Branch): string {
  const listed = variables.length === 0 ? "" : `(${variables.join(", ")})`;
  return `${listed}(${name}:${showType(pattern)}) ${showTerm(body)} `;
}

export const showTerm: Printer<Term> = printer<Term>({
  zero: () => "0",
  var: ({ name }) => name,
  wrong: () => "wrong",
  lam: ({ param, annotation, body }) => [OPEN, `λ${param}:${showType(annotation)}. ${showTerm(body)}`],
  app: ({ fun, arg }) => [CALL, `${showTerm(fun, CALL)}(${showTerm(arg)})`],
  succ: (term) => numberOf(term)?.toString() ?? [OPEN, `succ ${showTerm(term.nat, CALL)}`],
  test: ({ nat, ifZero, pred, ifSucc }) => [
    OPEN,
    `test ${showTerm(nat, CALL)} 0: ${showTerm(ifZero, CALL)} succ(${pred}): ${showTerm(ifSucc)}`,
  ],
  dynamic: ({ body, tag }) => [OPEN, `dynamic ${showTerm(body, CALL)}:${showType(tag)}`],
  typecase: ({ selector, branches, otherwise }) => [
    OPEN,
    `typecase ${showTerm(selector)} of ${branches.map(showBranch).join("")}else ${showTerm(otherwise)} end`,
  ],
});
