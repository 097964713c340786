import { type Printer, printer } from "../../kernel/index.ts";
import { fetch, type Store, type Stored } from "./heap.ts";
import type { Constructor, Program, Signature, Term, Triple, Type } from "./syntax.ts";
import type { Code, Constant, Mode } from "./target.ts";

const [SEQUENCE, OPEN, ASSIGN, DATA, CALL, UNARY, POSTFIX] = [0, 1, 2, 3, 4, 5, 6];

const marks = { r: "ʳ", w: "ʷ" };

export const showType: Printer<Type> = printer<Type>({
  primitive: ({ name }) => name,
  any: () => "any",
  un: () => "un",
  data: ({ name }) => name,
  arrow: ({ domain, range }) => [0, `${showType(domain, 1)}→${showType(range)}`],
  record: ({ fields }) =>
    `{${fields.map(({ name, access, type }) => `${name}:${marks[access]} ${showType(type)}`).join(", ")}}`,
});

const annotated = (name: string, type: Type | undefined): string =>
  type ? `${name}:${showType(type)}` : name;
const allocatedAt = (type: Type | undefined): string => (type ? `@${showType(type, 1)}` : "");

export const showTerm: Printer<Term> = printer<Term>({
  bool: ({ value }) => String(value),
  string: ({ value }) => `"${value}"`,
  number: ({ value }) => String(value),
  var: ({ name }) => name,
  lam: ({ param, annotation, body }) => [OPEN, `λ${annotated(param, annotation)}. ${showTerm(body)}`],
  literal: ({ entries, allocation }) =>
    `{${entries.map(({ name, value }) => `${name}=${showTerm(value)}`).join(", ")}}${allocatedAt(allocation)}`,
  construct: ({ name, args }) =>
    args.length === 0 ? name : [DATA, `${name} ${args.map((arg) => showTerm(arg, UNARY)).join(" ")}`],
  get: ({ object, field }) => `${showTerm(object, POSTFIX)}.${field}`,
  set: ({ object, field, value }) => [
    ASSIGN,
    `${showTerm(object, POSTFIX)}.${field} = ${showTerm(value, ASSIGN)}`,
  ],
  index: ({ object, key }) => `${showTerm(object, POSTFIX)}[${showTerm(key)}]`,
  update: ({ object, key, value }) => [
    ASSIGN,
    `${showTerm(object, POSTFIX)}[${showTerm(key)}] = ${showTerm(value, ASSIGN)}`,
  ],
  app: ({ fun, arg }) => [
    CALL,
    `${fun.kind === "construct" ? `(${showTerm(fun)})` : showTerm(fun, CALL)} ${showTerm(arg, UNARY)}`,
  ],
  let: ({ name, annotation, bound, body }) =>
    name === "_" && annotation === undefined
      ? [SEQUENCE, `${showTerm(bound, ASSIGN)}; ${showTerm(body)}`]
      : [OPEN, `let ${annotated(name, annotation)} = ${showTerm(bound)} in ${showTerm(body)}`],
  if: ({ test, yes, no }) => [OPEN, `if ${showTerm(test)} then ${showTerm(yes)} else ${showTerm(no, OPEN)}`],
  query: ({ operator, type, operand }) => [
    UNARY,
    `⟨${operator} ${showType(type)}⟩${showTerm(operand, UNARY)}`,
  ],
  coerce: ({ operator, type, operand }) => [
    UNARY,
    `⟨${operator} ${showType(type)}⟩${showTerm(operand, UNARY)}`,
  ],
  equal: ({ left, right }) => [ASSIGN, `${showTerm(left, DATA)} == ${showTerm(right, DATA)}`],
  match: ({ subject, name, params, yes, no }) => [
    OPEN,
    `match ${showTerm(subject)} with ${[name, ...params].join(" ")} → ${showTerm(yes)} else ${showTerm(no, OPEN)}`,
  ],
  untyped: ({ body }) => [OPEN, `untyped ${showTerm(body)}`],
  hole: ({ body }) => `⟦${showTerm(body)}⟧`,
});

function showConstructor({ name, params, result }: Constructor): string {
  return `${name}: ${params.map((param) => showType(param, 1)).join(",")}${params.length > 0 ? "→" : ""}${result}; `;
}

const showSignature = (S: Signature): string => S.map(showConstructor).join("");

export const showProgram = ({ signature, body }: Program): string =>
  showSignature(signature) + showTerm(body);

export const showTriple = ({ signature, t, u, v }: Triple): string =>
  showSignature(signature) + [t, u, v].map((type) => showType(type)).join(", ");

const showConstant = ({ value }: Constant): string =>
  typeof value === "string" ? `"${value}"` : String(value);

/** An operation of an A- rule is shown as the macro of Fig. 2 that checks it. */
const macro = (name: string, ...operands: Code[]): string =>
  `${name}(${operands.map((operand) => showCode(operand)).join(", ")})`;

const showPlace = (mode: Mode, object: Code, key: Code): string =>
  showCode(object, POSTFIX) +
  (mode === "T" && key.kind === "constant" ? `.${key.value}` : `[${showCode(key)}]`);

export const showCode: Printer<Code> = printer<Code>({
  constant: showConstant,
  location: ({ address, tag }) => `${tag}#${address}`,
  variable: ({ name }) => name,
  fun: ({ param, body, rtti }) => `(λ${param}. ${showCode(body)})${allocatedAt(rtti)}`,
  new: ({ names, values, rtti }) =>
    `{${values.map((value, position) => `${names[position]}=${showCode(value)}`).join(", ")}}${allocatedAt(rtti)}`,
  call: ({ mode, fun, arg }) =>
    mode === "A" ? macro("apply", fun, arg) : [CALL, `${showCode(fun, CALL)} ${showCode(arg, UNARY)}`],
  read: ({ mode, object, key }) => (mode === "A" ? macro("read", object, key) : showPlace(mode, object, key)),
  write: ({ mode, object, key, value }) =>
    mode === "A"
      ? macro("write", object, key, value)
      : [ASSIGN, `${showPlace(mode, object, key)} = ${showCode(value, ASSIGN)}`],
  branch: ({ mode, test, yes, no }) => [
    OPEN,
    `if ${mode === "A" ? macro("asBool", test) : showCode(test)} then ${showCode(yes)} else ${showCode(no, OPEN)}`,
  ],
  bind: ({ name, bound, body }) => [OPEN, `let ${name} = ${showCode(bound)} in ${showCode(body)}`],
  same: ({ left, right }) => [ASSIGN, `${showCode(left, CALL)} == ${showCode(right, CALL)}`],
  Q: ({ operator, to, operand }) => [UNARY, `⟨${operator} ${showType(to)}⟩${showCode(operand, UNARY)}`],
  boundary: ({ side, body }) =>
    side === "typed" ? `⟦${showCode(body)}⟧` : [OPEN, `untyped ${showCode(body)}`],
  declare: ({ name, initial, body }) => [
    OPEN,
    `var ${name}${initial ? ` = ${showCode(initial)}` : ""}; ${showCode(body)}`,
  ],
  slot: ({ address }) => `Inv#${address}`,
  assign: ({ slot, bound, body }) => `(${showCode(slot)} = ${showCode(bound)}, ${showCode(body)})`,
});

export function showStored(stored: Stored): string {
  switch (stored.kind) {
    case "cell":
      return stored.value ? showCode(stored.value) : "undefined";
    case "closure":
      return showCode({ ...stored, kind: "fun" });
    case "object":
      return showCode({
        kind: "new",
        names: [...stored.fields.keys()],
        values: [...stored.fields.values()],
        rtti: stored.rtti,
      });
  }
}

/** A value with what it points to, down to a few levels. */
export function showContents(v: Code, store: Store, depth = 3): string {
  const stored = depth > 0 ? fetch(store, v) : undefined;
  if (stored === undefined) return showCode(v);
  if (stored.kind === "closure") return `function${allocatedAt(stored.rtti)}`;
  const fields = [...stored.fields].map(
    ([name, value]) => `${name}=${showContents(value, store, depth - 1)}`,
  );
  return `{${fields.join(", ")}}${allocatedAt(stored.rtti)}`;
}
