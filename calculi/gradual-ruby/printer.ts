import { type Printer, printer } from "../../kernel/index.ts";
import { isUnannotated, type Program, type Signature, type Term, type Type } from "./syntax.ts";

const [SEQUENCE, STATEMENT, CAST, CALL] = [0, 1, 2, 3];

export const showType: Printer<Type | Signature> = printer<Type | Signature>({
  dyn: () => "?",
  Nil: () => "Nil",
  class: ({ name }) => name,
  responds: ({ method, domain }) => `[${method}:${showType(domain)}→?]`,
  arrow: ({ domain, range }) => `${showType(domain)}→${showType(range)}`,
});

export const showCast = (to: Type, from: Type): string => `<${showType(to)} ⇐ ${showType(from)}>`;

export const showTerm: Printer<Term> = printer<Term>({
  nil: () => "nil",
  object: ({ className }) => `[${className}]`,
  var: ({ name }) => name,
  self: () => "self",
  new: ({ className }) => `${className}.new`,
  seq: ({ first, second }) => [SEQUENCE, `${showTerm(first, STATEMENT)}; ${showTerm(second)}`],
  if: ({ test, yes, no }) => [
    STATEMENT,
    `if ${showTerm(test, CAST)} then ${showTerm(yes, CAST)} else ${showTerm(no, CAST)}`,
  ],
  call: ({ receiver, method, arg }) => `${showTerm(receiver, CALL)}.${method}(${showTerm(arg)})`,
  assign: ({ name, type, value }) => [
    STATEMENT,
    `${name}${type.kind === "dyn" ? "" : `:::${showType(type)}`} = ${showTerm(value, STATEMENT)}`,
  ],
  def: ({ className, method, param, body, signature }) => {
    const annotation = isUnannotated(signature) ? "" : `:::${showType(signature)}`;
    return [STATEMENT, `def ${className}.${method} = λ${param}.${showTerm(body, CAST)}${annotation}`];
  },
  cast: ({ to, from, term }) => [CAST, showCast(to, from) + showTerm(term, CAST)],
  frame: ({ E, body }) =>
    `{${[...E].map(([x, v]) => `${x} ↦ ${showTerm(v)}`).join(", ")} | ${showTerm(body)}}`,
});

export function showProgram({ classes, body }: Program): string {
  const declared = classes.map(({ name, parent }) => `class ${name}${parent ? ` < ${parent.name}` : ""}; `);
  return declared.join("") + showTerm(body);
}
