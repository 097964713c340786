import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { causes } from "../../../calculi/gft/failures.ts";
import { gft, gftil } from "../../../calculi/gft/index.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { printed, repaired, withVariant } from "../../../kernel/variant.ts";
import { check } from "../../../properties/engine/check.ts";
import { aliasedChange, changesAliasedObject } from "../../../properties/gft/traits.ts";
import { runProgram } from "../../../properties/schemas/index.ts";
import { seed } from "../../support/subject.ts";

const inspected = (text, variant = repaired) => withVariant(gft, variant, () => inspect(gft, text));

test("a third of the runs change the class of an object with a live alias, and every check fails in some", async () => {
  const options = { seed, variant: repaired, theorems: ["progress"], runs: 2000, corpus: false, brief: true };
  const [{ tags, cases }] = (await check(["gft"], options)).results;
  expect(tags[aliasedChange] / cases).toBeGreaterThanOrEqual(1 / 3);
  for (const cause of Object.values(causes)) expect(tags).toHaveProperty([`fails a check: ${cause}`]);
});

test.each([
  ["x ← Object(); y", true],
  ["assert<Dyn>(x); y ← Object(); x", true],
  ["let h : full(Object) H = new H(y) in x ← Object(); h", true],
  ["x ← Object(); x", false],
  ["x ← A(); y", false],
  ["y ← Object(); x", false],
])("whether %s changes an object with a live alias", (rest, expected) => {
  const { program } = gft.language.parse(`class A { } class H { Dyn f; }
    let x : full(Object) A = new A() in let y : Dyn = x in ${rest}`);
  const run = withVariant(gft, repaired, () => runProgram(gft, program, gft.check(program)));
  expect(changesAliasedObject(run)).toBe(expected);
});

const prelude = `class B { } class H { full(B) B f; }
class A { Void m() [pure(A) A >> pure(B) B] { return assert<Dyn>(this); } }
let x : full(Object) A = new A() in let d : Dyn = x in let u : Void = x ← A() in let v : Dyn = u in
`;

test.each([
  ["d.f", 4, 1, "no such member: the object has class A, which has no field f"],
  ["d.n()", 4, 1, "no such member: the object has class A, which has no method n"],
  ["d.m(v)", 4, 1, "wrong arity: A.m has arity 0, but is given 1"],
  ["v.f", 4, 1, "void: the target is void, not an object"],
  ["let w : Void = d in w", 4, 16, "void: an object does not have the type Void"],
  ["assert<pure(A) A>(u)", 4, 1, "void: void does not have the type pure(A) A"],
  ["  new H(d)", 4, 3, "wrong class: the object has class A, which is not a subclass of B"],
  ["x.m()", 2, 34, "wrong class: the object has class A, which is not a subclass of B"],
  [
    "d ← B()",
    4,
    1,
    "incompatible permission: shared(Object) is needed, but other references hold [full(Object)]",
  ],
  [
    "assert<pure(A) A>(x); d ← B()",
    4,
    23,
    "broken guarantee: another reference is guaranteed A, and B is not a subclass of it",
  ],
])("%s fails at %i:%i", (main, line, column, message) => {
  const { outcome, failure } = inspected(prelude + main);
  expect({ outcome, ...failure }).toEqual({ outcome: "error", message, line, column });
});

test("a dynamic redex that no check explains is stuck, not an error", () => {
  const { witness } = gft.errata.find(({ id }) => id === "assert-dyn-to-dyn");
  expect([inspected(witness, printed).outcome, inspected(witness).outcome]).toEqual(["stuck", "value"]);
});

test("a method's outputs may be coerced to another permission, which Definition 5.1 does not allow for", () => {
  const { witness } = gft.errata.find(({ id }) => id === "outputs-not-coerced");
  expect(inspected(witness).details.translation).toContain("assert<full(Object) A >> pure(Object) A>(this)");
});

test.each([
  ["let x = new Object() in void", "x : Void ∈ Δ₂ or x ∉ Δ₂"],
  ["let x = new Object() in release[pure(Object) Object](x)", "s : T ∈ Δ"],
  ["let x = void in assert_d<Void >> Dyn>(x); x", "T ⇏ T′"],
])("GFTIL rejects %s", (text, premise) => {
  expect(withVariant(gft, repaired, () => inspect(gftil, text)).error).toMatchObject({
    kind: "type",
    premise,
  });
});

test("checking gft does not load Z3", () => {
  const script = `
    import { createRequire } from "node:module";
    import { check } from "./properties/engine/check.ts";
    const { results } = await check(["gft"], { seed: 1, theorems: ["ft-agreement"], variant: { base: "repaired" }, runs: 20, corpus: false });
    const loaded = Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes("z3-solver"));
    console.log(results[0].verdict, loaded);`;
  const cwd = fileURLToPath(new URL("../../../", import.meta.url));
  const args = ["--import", "./bin/register.js", "--input-type=module", "--eval", script];
  expect(execFileSync(process.execPath, args, { cwd, encoding: "utf8" }).trim()).toBe("passed false");
});
