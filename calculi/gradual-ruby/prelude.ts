import {
  arrow,
  classType,
  type Declaration,
  declaration,
  dyn,
  Nil,
  type Program,
  sequence,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";

/** Types are structural, so each class needs a method that the others lack. */
const builtIn: readonly { name: string; parent?: string; method: string; domain: Type }[] = [
  { name: "Numeric", method: "plus", domain: classType("Fixnum") },
  { name: "Fixnum", parent: "Numeric", method: "succ", domain: Nil },
  { name: "Float", parent: "Numeric", method: "round", domain: Nil },
  { name: "String", method: "length", domain: Nil },
];

/** Fig. 1 assumes a class with all of Numeric's methods that does not inherit them. */
const lookAlike: (typeof builtIn)[number] = { name: "A", method: "plus", domain: classType("Fixnum") };

export const builtInClasses: readonly Declaration[] = builtIn.map(({ name, parent }) =>
  declaration(name, parent),
);

/** Fig. 4 writes `e` for any expression. */
function placeholders(body: Term): Term[] {
  const nodes = syntax.nodes(body);
  const isRead = nodes.some((node) => node.kind === "var" && node.name === "e");
  const isBound = nodes.some(
    (node) => (node.kind === "assign" && node.name === "e") || (node.kind === "def" && node.param === "e"),
  );
  return isRead && !isBound ? [{ kind: "assign", name: "e", type: dyn, value: { kind: "nil" } }] : [];
}

/** Puts what Figs. 1 to 4 assume before a program that uses a built-in class without declaring it. */
export function withPrelude(program: Program): Program {
  const mentioned = syntax.names(program, "class");
  const isMissing = ({ name }: { name: string }): boolean =>
    !program.classes.some((own) => own.name === name);
  if (!builtIn.some((entry) => mentioned.has(entry.name) && isMissing(entry))) return program;

  const supplied = [...builtIn, ...(mentioned.has(lookAlike.name) ? [lookAlike] : [])].filter(isMissing);
  const methods = supplied.map(
    ({ name, method, domain }): Term => ({
      kind: "def",
      className: name,
      method,
      param: "x",
      body: { kind: "new", className: "Fixnum" },
      signature: arrow(domain, classType("Fixnum")),
    }),
  );
  return {
    kind: "program",
    classes: [...supplied.map(({ name, parent }) => declaration(name, parent)), ...program.classes],
    body: sequence([...methods, ...placeholders(program.body), program.body]),
  };
}
