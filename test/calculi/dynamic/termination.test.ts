import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { repaired } from "../../../kernel/variant.ts";
import { check } from "../../../properties/engine/check.ts";

async function judge(program, variant) {
  const { results } = await check(["dynamic"], {
    seed: 1,
    variant,
    theorems: ["termination"],
    program,
    brief: true,
  });
  return results[0];
}

const anyArgument = { ...repaired, mutation: { rule: "T-App", premise: "e_arg : U" } };

test.each(["x(x)", "succ x(x)"])("a loop through %s refutes termination", async (body) => {
  const half = `(λx:Nat→Nat. ${body})`;
  expect((await judge(half + half, anyArgument)).counterexample.reason).toBe("the run never ends");
});

test("a run that is merely long is discarded", async () => {
  const manyCalls = readFileSync(new URL("10009-steps.mc", import.meta.url), "utf8");
  const { counterexample, discards } = await judge(manyCalls, repaired);
  expect([counterexample, discards]).toEqual([null, { "out of fuel, with no loop in sight": 1 }]);
});
