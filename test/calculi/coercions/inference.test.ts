import { expect, test } from "vitest";
import { coercions } from "../../../calculi/coercions/index.ts";
import { discards } from "../../../calculi/coercions/inference/discards.ts";
import { withAllParameters } from "../../../calculi/coercions/inference/index.ts";
import { examplesOf } from "../../../kernel/examples.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { withChanges } from "../../../kernel/rules/rule-set.ts";
import { changesOf, printed, repaired, withVariant } from "../../../kernel/variant.ts";

const example = (name) => examplesOf(coercions).find((found) => found.name === `${name}.mc`).text;
const run = (text, variant = repaired) => withVariant(coercions, variant, () => inspect(coercions, text));

test("f starts with the eight coercion variables of §4", () => {
  const { term } = coercions.language.parse(example("f")).program;
  expect(withAllParameters(term).scheme.signatures).toHaveLength(8);
});

test("g has the coercions that §7 shows", () => {
  expect(run(example("zip-and-g")).details.completion.split("\n")[1]).toBe(
    "(define g (lambda (x) (if [boolean?]x ((zip [pair?]x) (cons [number!]1 [number!]1)) " +
      "((zip [pair?]x) (cons [boolean!]false [boolean!]false)))))",
  );
});

test("without discards, map has no parameter, as in §7", () => {
  const changes = [...changesOf(coercions, repaired), discards.replacedBy(() => new Set())];
  const { details } = withChanges(changes, () => inspect(coercions, example("map")));
  expect(details["type of map"]).toBe("∀α β. (α→β)→(μγ.Σ[α*γ])→μδ.Σ[β*δ]");
});

test("as printed, the failing coercion of (apply true 1) is on the argument, as in §8", () => {
  expect(run(example("apply"), printed).details.completion).toContain("((apply [err]true) 1)");
});

test("a client can mix its own procedure with one whose type would be recursive", () => {
  const text = "(policy faithful) (define f (lambda (x) f)) ((if false f (lambda (x) (lambda (y) 7))) 1 2)";
  expect(run(text).value).toBe("7");
});

test("a failed coercion points at its place in the pure program", () => {
  expect(run("(+ 1\n   (car true))").failure).toMatchObject({ line: 2, column: 9 });
});

test("written type variables are rigid", () => {
  expect(run("(lambda (x : α) (+ x 1))").accepted).toBe(false);
  expect(run("(lambda (x : α y : β) (if true x y))").accepted).toBe(false);
  expect(run("(lambda (x : α y : α) (if true x y))").type).toBe("∀α. α→α→α");
});

test("Scheme names cannot capture ML's", () => {
  const { ML } = run("(lambda (id fn my-list) (null? id))").details;
  expect(ML).toBe("val it = fn v_id => fn v_fn => fn v_my_2d_list => isnull v_id;");
});
