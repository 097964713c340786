import { beforeAll, expect, test } from "vitest";
import { gradualC0 } from "../../../calculi/gradual-c0/index.ts";
import { show } from "../../../calculi/gradual-c0/printer.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { repaired, withVariant } from "../../../kernel/variant.ts";
import { lessPreciseThan } from "../../../properties/gradual-c0/lattice.ts";

beforeAll(() => gradualC0.prepare());

const errorOf = (text) => withVariant(gradualC0, repaired, () => inspect(gradualC0, text)).error;

test("a formula of two elements has five versions (§4.1)", () => {
  const { program } = gradualC0.language.parse("method m(x) requires acc(x.f) && x.f > 0 { }");
  const { requires } = program.methods[0];
  expect([requires, ...lessPreciseThan(requires)].map((spec) => show(spec))).toEqual([
    "acc(x.f) && x.f > 0",
    "? && acc(x.f) && x.f > 0",
    "? && x.f > 0",
    "? && acc(x.f)",
    "?",
  ]);
});

test("a failed obligation comes with a falsifying assignment, in the program's names", () => {
  const { line, notes } = errorOf("method m(c) requires acc(c.f) && c.f >= 0 {\n  assert c.f > 0\n}");
  expect([line, ...notes]).toEqual([2, "obligation: 0 ≤ c.f ⊢ 0 < c.f", "it is false when c.f = 0"]);
});

test.each([
  ["method m(x) { x := 1 }", "parameters are not assigned"],
  ["method m() requires y > 0 { }", "a contract or predicate names only its parameters"],
  ["x := 1; x.f := 2", "each variable, field and operand has one type"],
  ["m(1)", "the method is declared"],
])("%s is rejected", (text, premise) => expect(errorOf(text).premise).toBe(premise));
