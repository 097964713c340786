import { printer } from "../../kernel/index.ts";
import { type AnyNode, isTruth, type Operator, type Spec, type Statement } from "./syntax.ts";

const level = { conditional: 0, both: 1, or: 2, and: 3, comparison: 4, sum: 5, product: 6, not: 7, atom: 8 };

const levels: Partial<Record<Operator, number>> = {
  "||": level.or,
  "&&": level.and,
  "+": level.sum,
  "-": level.sum,
  "*": level.product,
};

const commas = (nodes: readonly AnyNode[]): string => nodes.map((node) => show(node)).join(", ");

function braces(node: AnyNode): string {
  const text = show(node);
  return text === "" ? "{ }" : `{\n${text.replace(/^/gm, "  ")}\n}`;
}

function clause(keyword: string, spec: Spec): string {
  return spec.kind === "precise" && isTruth(spec.body) ? "" : ` ${keyword} ${show(spec)}`;
}

export const show: (node: AnyNode, precedence?: number) => string = printer<AnyNode>({
  program: ({ fields, predicates, methods, main }) =>
    [...fields, ...predicates, ...methods, main]
      .map((part) => show(part))
      .join("\n")
      .trimEnd(),
  field: ({ name, type }) => `field ${name}: ${type}`,
  predicate: ({ name, parameters, body }) => `predicate ${name}(${commas(parameters)}) { ${show(body)} }`,
  method: ({ name, parameters, results, requires, ensures, body }) =>
    `method ${name}(${commas(parameters)})${results.length > 0 ? ` returns (${commas(results)})` : ""}` +
    `${clause("requires", requires)}${clause("ensures", ensures)} ${braces(body)}`,
  parameter: ({ name, type }) => (type === "inferred" ? name : `${name}: ${type}`),

  block: ({ statements }) => statements.map((statement) => show(statement)).join(";\n"),
  declare: ({ name, type }) => `var ${name}: ${type}`,
  assign: ({ name, value }) => `${name} := ${show(value)}`,
  write: ({ name, field, value }) => `${name}.${field} := ${show(value)}`,
  new: ({ name, fields }) => `${name} := new(${fields.join(", ")})`,
  call: ({ targets, method, args }) =>
    `${targets.length > 0 ? `${targets.join(", ")} := ` : ""}${method}(${commas(args)})`,
  assert: ({ formula }) => `assert ${show(formula)}`,
  fold: ({ predicate, args }) => `fold acc(${predicate}(${commas(args)}))`,
  unfold: ({ predicate, args }) => `unfold acc(${predicate}(${commas(args)}))`,
  if: ({ test, yes, no }) =>
    `if (${show(test)}) ${braces(yes)}${no.statements.length > 0 ? ` else ${braces(no)}` : ""}`,
  while: ({ test, invariant, body }) => `while (${show(test)}) invariant ${show(invariant)} ${braces(body)}`,

  precise: ({ body }) => show(body),
  imprecise: ({ body }) => (isTruth(body) ? "?" : `? && ${show(body, level.both)}`),
  pure: ({ expr }) => [
    expr.kind === "binary" && expr.op === "||" ? level.conditional : level.and,
    show(expr),
  ],
  acc: ({ receiver, field }) => `acc(${show(receiver, level.atom)}.${field})`,
  instance: ({ predicate, args }) => `acc(${predicate}(${commas(args)}))`,
  both: ({ left, right }) => [level.both, `${show(left, level.or)} && ${show(right, level.both)}`],
  conditional: ({ test, yes, no }) => [
    level.conditional,
    `${show(test)} ? ${show(yes, level.both)} : ${show(no, level.both)}`,
  ],

  int: ({ value }) => String(value),
  bool: ({ value }) => String(value),
  null: () => "null",
  var: ({ name }) => name,
  not: ({ operand }) => [level.not, `!${show(operand, level.not)}`],
  binary: ({ op, left, right }) => {
    const own = levels[op] ?? level.comparison;
    // In a formula, && would read back as the separating conjunction.
    const symbol = op === "&&" ? "∧" : op;
    return [own, `${show(left, own === level.comparison ? own + 1 : own)} ${symbol} ${show(right, own + 1)}`];
  },
  read: ({ receiver, field }) => `${show(receiver, level.atom)}.${field}`,
});

/** A statement on one line, without the blocks inside it. */
export function showHead(statement: Statement): string {
  return statement.kind === "if" || statement.kind === "while"
    ? `${statement.kind} (${show(statement.test)})`
    : show(statement);
}
