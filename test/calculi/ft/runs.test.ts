import { expect, test } from "vitest";
import { ft } from "../../../calculi/ft/index.ts";
import { attempt, run } from "../../../kernel/index.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { repaired, withVariant } from "../../../kernel/variant.ts";
import { check } from "../../../properties/engine/check.ts";
import { aliasedChange, changesAliasedObject } from "../../../properties/ft/traits.ts";
import { retype, retypings, witnessAfter } from "../../../properties/ft/witness.ts";
import { seed } from "../../support/subject.ts";

const inspected = (text) => withVariant(ft, repaired, () => inspect(ft, text));

function runOf(text) {
  const { program } = ft.language.parse(text);
  const checked = ft.check(program);
  return { checked, ...run(ft.machine, ft.load(program, checked), { fuel: 100 }) };
}

test("at least a third of the runs change the class of an object with a live alias", async () => {
  const options = { seed, variant: repaired, theorems: ["progress"], runs: 1500, corpus: false, brief: true };
  const [{ tags, cases }] = (await check(["ft"], options)).results;
  expect(tags[aliasedChange] / cases).toBeGreaterThanOrEqual(1 / 3);
});

test.each([
  ["x ← Object(); y", true],
  ["let h : full(Object) H = new H(y) in x ← Object(); h", true],
  ["x ← Object(); x", false],
  ["x ← A(); y", false],
  ["hold[x : pure(Object) A](x ← Object())", false],
])("whether %s changes an object with a live alias", (rest, expected) => {
  const text = `class A { } class H { pure(Object) Object f; }
    let x : full(Object) A = new A() in let y : pure(Object) A = x in ${rest}`;
  expect(withVariant(ft, repaired, () => changesAliasedObject(runOf(text)))).toBe(expected);
});

test("a bad assert is located in the method that wrote it", () => {
  const { outcome, failure } = inspected(`class B { }
class A { Void m() [pure(Object) A >> pure(Object) B] {
  return assert<pure(Object) B>(this); } }
let x : full(Object) A = new A() in x.m()`);
  expect({ outcome, ...failure }).toEqual({
    outcome: "error",
    message: "bad assert: the object has class A, which is not a subclass of B",
    line: 3,
    column: 10,
  });
});

test.each([
  ["class A extends B { } class B extends A { } new Object()", "C₀ <: Object"],
  ["class A extends Missing { } new Object()", "C₀ <: Object"],
  ["class A { } class A { } new A()", "class names are distinct, and not Object"],
  ["class Object { } new Object()", "class names are distinct, and not Object"],
  ["class A { pure(A) A f; } class B extends A { pure(A) A f; } new Object()", "f̄′ ∩ f̄ = ∅"],
  ["class A { Void f; } new Object()", "each field has a type k(D) E"],
  ["class A { } let x : full(Object) A = new A() in let y : pure(A) Object = x in y", "T₁ is well formed"],
  ["new Missing()", "C is declared"],
])("%s is rejected", (text, premise) => {
  expect(inspected(text).error).toMatchObject({ kind: "type", premise });
});

test.each(["call-leaves-permission", "call-leaves-class"])(
  "as printed, no context at all types the witness of %s",
  (id) => {
    const { witness } = ft.errata.find((erratum) => erratum.id === id);
    withVariant(ft, { base: "printed" }, () => {
      const { checked, start, steps } = runOf(witness);
      const call = steps.findIndex(({ rule }) => rule === "SEinvoke");
      const before = steps
        .slice(0, call)
        .reduce((typed, step, index) => witnessAfter(step, typed, steps[index - 1] ?? start), {
          Δ: new Map(),
          type: checked.type,
          output: new Map(),
        });
      const contexts = [...retypings(new Map(), [...before.Δ.keys()], steps[call].state)];
      expect(contexts.length).toBeGreaterThanOrEqual(9);
      const unconstrained = { ...before, output: new Map() };
      expect(contexts.filter((Δ) => attempt(() => retype(Δ, steps[call], unconstrained)))).toEqual([]);
    });
  },
);
