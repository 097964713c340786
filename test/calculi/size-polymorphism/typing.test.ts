import { expect, test } from "vitest";
import { sizePolymorphism } from "../../../calculi/size-polymorphism/index.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { run, showEnding } from "../../../kernel/machine.ts";
import { repaired, withVariant } from "../../../kernel/variant.ts";

const inspected = (text) => withVariant(sizePolymorphism, repaired, () => inspect(sizePolymorphism, text));

test.each([
  ["case true then 1 else 2", "int"],
  ["case true then λx:int. 1 else λx:[2]. 1", "[2]⟨1⟩"],
  ["let size ι = 3 in λf:[ι]int. 0", "(int → int) → ⟨0⟩"],
  ["let size ι = 3 in λi:[ι - ι]. ⟨ι⟩", "[0]int"],
  ["let f : ∀ι. int = Λι. ⟨ι⟩ in f [1]", "int"],
  ["Λι. let x : ⟨ι⟩ = ⟨ι⟩ in (Λι. x) [0]", "∀ι. ⟨ι⟩"],
  ["(λx:int. x) ▷ (⟨1⟩ → int)", "⟨1⟩ → int"],
  ["λx:int. (+) x", "int → int → int"],
])("%s has the least type %s", (text, type) => expect(inspected(text).type).toBe(type));

test.each([
  ["two refinements have no common subtype", "case true then λx:⟨1⟩. 0 else λx:⟨2⟩. 0", "T-Case"],
  ["a constant is not an index", "let i : [2] = 1 in i", "T-Let"],
  ["an index does not widen to a larger index", "λi:[1]. let j : [2] = i in j", "T-Let"],
  ["SubType does not apply to a scheme", "let f : ∀ι. ⟨ι⟩ = Λι. ⟨ι⟩ in let g : ∀ι. int = f in 0", "T-Let"],
  ["a coercion adds no refinement under an arrow", "(λx:int. x) ▷ (int → ⟨1⟩)", "T-Coerce"],
  ["a Λ cannot stand under a λ", "λx:int. Λι. x", "τ"],
])("%s", (_, text, rule) => expect(inspected(text).error).toMatchObject({ kind: "type", rule }));

test("⋆ from a wrapper points to the coercion that the program wrote", () => {
  const { failure } = inspected("let f : [5]int =\n  (λi:[2]. i) ▷ [5]int in\nf (4 ▷ [5])");
  expect(failure).toEqual({ message: "⋆: 4 is not in [2]", line: 2, column: 3 });
});

test("a long sum of integers is typed without retrying its operands", () => {
  expect(inspected(`λx:int. x${" + 1".repeat(60)}`).type).toBe("int → int");
});

test("repeated squaring ends at a limit", () => {
  expect(inspected("(fix f : int → int = λx:int. f (x * x)) 2").error).toMatchObject({ kind: "limit" });
});

test("a strong check can make a later weak coercion fail", () => {
  const { language, machine } = sizePolymorphism;
  const term = language.parse("let f : [2]int = λi:int. i in (f ▷ [5]int) (4 ▷ [5])").program;
  const ending = (state) =>
    withVariant(sizePolymorphism, repaired, () =>
      showEnding(machine, run(machine, { term, state }, { fuel: 50 })),
    );
  expect([ending("all"), ending("weak only")]).toEqual(["⋆: 4 is not in [2]", "4"]);
});
