// The inclusions of Appendix C. The paper states them, but does not adopt them as typing rules.
import { defineLanguage, defineSyntax, given, judgment, scalar } from "../../kernel/index.ts";

/** `[η₁] • [η₂]` or `[η₁] • ⟨η₂⟩`, at closed sizes. */
export interface IndexOperation {
  readonly kind: "indexOperation";
  readonly η1: number;
  readonly operator: "+" | "*";
  readonly operand: "index" | "singleton";
  readonly η2: number;
}

export const smallSizes = [0, 1, 2, 3, 4, 5, 6, -1, -2, -3] as const;

const syntax = defineSyntax<{ operation: IndexOperation }>({
  operation: {
    indexOperation: {
      η1: scalar<number>(...smallSizes),
      operator: scalar<"+" | "*">("+", "*"),
      operand: scalar<"index" | "singleton">("index", "singleton"),
      η2: scalar<number>(...smallSizes),
    },
  },
});

const operation =
  (operand: IndexOperation["operand"]) =>
  (η1: number, operator: "+" | "*", η2: number): IndexOperation => ({
    kind: "indexOperation",
    η1,
    operator,
    operand,
    η2,
  });

export const indexOperations = defineLanguage<IndexOperation>(syntax, "operation", {
  grammar: {
    rules: `
      Operation = "[" integer "]" operator "[" integer "]"  -- index
                | "[" integer "]" operator open integer close  -- singleton
      operator = "+" | "*"
      open = "⟨" | "<"
      close = "⟩" | ">"`,
    actions: { Operation_index: operation("index"), Operation_singleton: operation("singleton") },
    punctuation: ["open", "close"],
  },
  print: ({ η1, operator, operand, η2 }) =>
    `[${η1}] ${operator} ${operand === "index" ? `[${η2}]` : `⟨${η2}⟩`}`,
});

/** The η of `… ⊂ [η]` */
export const inclusion = judgment<(operation: IndexOperation) => number>("index inclusion", {
  from: "Appendix C",
});

const is = (o: IndexOperation, operator: "+" | "*", operand: IndexOperation["operand"]): boolean =>
  o.operator === operator && o.operand === operand;

inclusion.rule("[η₁] + [η₂]", {}, (o) => is(o, "+", "index") && o.η1 + o.η2 - 1);

export const Shift = inclusion.rule("[η₁] + ⟨η₂⟩", {}, (o) => is(o, "+", "singleton") && o.η1 + o.η2);

export const Product = inclusion.rule(
  "[η₁] * [η₂]",
  {},
  (o) => is(o, "*", "index") && o.η1 * o.η2 - o.η1 - o.η2,
);

export const Scale = inclusion.rule(
  "[η₁] * ⟨η₂⟩",
  {},
  (o) => is(o, "*", "singleton") && o.η1 * o.η2 - o.η2 - 1,
);

type Inclusion = typeof Shift.body;

/** Corrects the bound of an inclusion. */
export const plus =
  (extra: number) =>
  (printed: Inclusion): Inclusion =>
  (o) => {
    const bound = printed(o);
    return typeof bound === "number" && bound + extra;
  };

export const unlessNegative =
  (printed: Inclusion): Inclusion =>
  (o) =>
    given("η₂ ≥ 0", o.η2 >= 0) && printed(o);
