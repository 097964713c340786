import { type Printer, printer } from "../../kernel/index.ts";
import type { Client, Source, Type } from "./syntax.ts";
import type { Origin, Term } from "./target.ts";

const [OPEN, SUM, CALL, PREFIX] = [0, 1, 2, 3];

export const showType: Printer<Type> = printer<Type>({
  int: () => "int",
  dyn: () => "★",
  refType: ({ content }) => `ref ${showType(content, 1)}`,
  arrow: ({ domain, range }) => [0, `${showType(domain, 1)}→${showType(range)}`],
});

export const showSource: Printer<Source> = printer<Source>({
  num: ({ value }) => String(value),
  var: ({ name }) => name,
  add: ({ left, right }) => [SUM, `${showSource(left, SUM)} + ${showSource(right, CALL)}`],
  fun: ({ self, param, domain, range, body }) => [
    OPEN,
    `fun ${self} (${param}:${showType(domain)})→${showType(range, 1)}. ${showSource(body)}`,
  ],
  app: ({ fun, arg }) => [CALL, `${showSource(fun, CALL)} ${showSource(arg, PREFIX)}`],
  ref: ({ content }) => [SUM, `ref ${showSource(content, PREFIX)}`],
  deref: ({ cell }) => `!${showSource(cell, PREFIX)}`,
  assign: ({ cell, content }) => [OPEN, `${showSource(cell, SUM)} := ${showSource(content)}`],
  openWorld: ({ client }) => [OPEN, `◆ ${showClient(client)}`],
});

const showClient: Printer<Client> = printer<Client>({
  "◆num": ({ value }) => String(value),
  "◆var": ({ name }) => name,
  "◆add": ({ left, right }) => [SUM, `${showClient(left, SUM)} + ${showClient(right, CALL)}`],
  "◆fun": ({ self, param, body }) => [OPEN, `fun ${self} ${param}. ${showClient(body)}`],
  "◆app": ({ fun, arg }) => [CALL, `${showClient(fun, CALL)} ${showClient(arg, PREFIX)}`],
  "◆ref": ({ content }) => [SUM, `ref ${showClient(content, PREFIX)}`],
  "◆deref": ({ cell }) => `!${showClient(cell, PREFIX)}`,
  "◆assign": ({ cell, content }) => [OPEN, `${showClient(cell, SUM)} := ${showClient(content)}`],
  "◆let": ({ name, bound, body }) => [OPEN, `let ${name} = ${showClient(bound)} in ${showClient(body)}`],
  "◆cast": ({ term, from, to }) => [OPEN, `${showClient(term, SUM)} :: ${showType(from)} ⇒ ${showType(to)}`],
  "◆hole": ({ assumptions, source }) => {
    const Γ = assumptions.map(({ name, type }) => `${name}:${showType(type)}`).join(", ");
    return `⟦${Γ === "" ? "" : `${Γ} ⊢ `}${showSource(source)}⟧`;
  },
});

/** Only ◆ is shown, since most code is translated. */
const mark = (origin: Origin): string => (origin === "◆" ? "◆" : "");

export const showTerm: Printer<Term> = printer<Term>({
  num: ({ value }) => String(value),
  address: ({ index }) => `@${index}`,
  var: ({ name }) => name,
  fun: ({ self, param, body }) => [OPEN, `fun ${self} ${param}. ${showTerm(body)}`],
  app: ({ fun, arg, origin }) => [CALL, `${showTerm(fun, CALL)} ${mark(origin)}${showTerm(arg, PREFIX)}`],
  add: ({ left, right, origin }) => [SUM, `${showTerm(left, SUM)} +${mark(origin)} ${showTerm(right, CALL)}`],
  ref: ({ content }) => [SUM, `ref ${showTerm(content, PREFIX)}`],
  deref: ({ cell, origin }) => [CALL, `!${mark(origin)}${showTerm(cell, PREFIX)}`],
  assign: ({ cell, content, origin }) => [
    OPEN,
    `${showTerm(cell, SUM)} :=${mark(origin)} ${showTerm(content, SUM)}`,
  ],
  let: ({ name, bound, body }) => [OPEN, `let ${name} = ${showTerm(bound)} in ${showTerm(body)}`],
  cast: ({ term, from, to, label }) => [
    OPEN,
    `${showTerm(term, SUM)} :: ${showType(from)} ⇒${label} ${showType(to)}`,
  ],
  check: ({ term, tag, owner, role }) => `${showTerm(term, PREFIX)}⇓⟨${tag};${showTerm(owner)};${role}⟩`,
  hole: () => "□",
});
