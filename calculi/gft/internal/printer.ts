import { type Printer, printer } from "../../../kernel/index.ts";
import { declarationPrinters, objectName } from "../../ft/printer.ts";
import { showType as show } from "../printer.ts";
import type { Split, Term } from "./syntax.ts";

const showSplit = ({ whole, part, residual }: Split): string =>
  `${show(whole)} ⇒ ${show(part)}/${show(residual)}`;

export const showTerm: Printer<Term> = printer<Term>({
  void: () => "void",
  object: ({ address }) => objectName(address),
  bare: ({ name }) => name,
  split: (e) => `${e.target}[${showSplit(e)}]`,
  new: ({ state, args }) => `new ${state}(${args.join(", ")})`,
  let: ({ name, bound, body }) => [0, `let ${name} = ${showTerm(bound, 1)} in ${showTerm(body)}`],
  sequence: ({ bound, body }) => [0, `${showTerm(bound, 1)}; ${showTerm(body)}`],
  release: ({ type, target }) => `release[${show(type)}](${target})`,
  field: ({ target, field }) => `${target}.${field}`,
  field_d: ({ target, field }) => `${target}.d ${field}`,
  swap: ({ target, field, arg }) => `${target}.${field} :=: ${arg}`,
  swap_d: ({ target, field, arg }) => `${target}.${field} :=:d ${arg}`,
  invoke: ({ target, method, args }) => `${target}.${method}(${args.join(", ")})`,
  invoke_d: ({ target, method, args }) => `${target}.d ${method}(${args.join(", ")})`,
  update: ({ target, state, args }) => `${target} ← ${state}(${args.join(", ")})`,
  update_d: ({ target, state, args }) => `${target} ←d ${state}(${args.join(", ")})`,
  assert: ({ target, from, to }) => `assert<${show(from)} >> ${show(to)}>(${target})`,
  assert_d: ({ target, from, to }) => `assert_d<${show(from)} >> ${show(to)}>(${target})`,
  hold: (e) =>
    `hold[${e.target} : ${showSplit(e)} >> ${show(e.left)} ⇒ ${show(e.merged)}](${showTerm(e.body)})`,
  merge: ({ holder, held, target, left, merged, body }) =>
    `merge[${holder} : ${show(held)} / ${target} : ${show(left)} ⇒ ${show(merged)}](${showTerm(body)})`,
});

export const showInternalProgram = declarationPrinters(show, showTerm).showProgram;
