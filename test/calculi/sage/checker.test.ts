import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { sage } from "../../../calculi/sage/index.ts";
import { prove } from "../../../calculi/sage/prover.ts";
import { hasType, typing } from "../../../calculi/sage/typing.ts";
import { attempt } from "../../../kernel/index.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { printed, repaired, withVariant } from "../../../kernel/variant.ts";

beforeAll(() => sage.prepare());

const example = (name) => readFileSync(new URL(`${name}.mc`, sage.examples), "utf8");
const run = (text) => withVariant(sage, repaired, () => inspect(sage, text));
const term = (text) => sage.language.parse(text).program.main;

test("a failed refinement shows its obligation and a falsifying assignment, in the program's names", () => {
  const { line, notes } = run(example("failed-refinement")).error;
  expect(line).toBe(3);
  expect(notes[0]).toBe("obligation: 0 ≤ width, top = lo + width ⊢ lo < top");
  const values = Object.fromEntries(
    [...notes[1].matchAll(/(\w+) = (-?\d+)/g)].map(([, x, n]) => [x, Number(n)]),
  );
  expect(values).toEqual({ width: 0, lo: expect.any(Number), top: values.lo });
});

test("a refutation by the database names the value that failed", () => {
  expect(run(example("database-second-run")).error.notes).toEqual([
    "an earlier run refuted it: a cast failed on 3",
  ]);
});

test("a failed cast points at the term that it was put around", () => {
  expect(run("(λx:Dynamic.\n  not x) 1").failure).toMatchObject({ line: 2, column: 7 });
});

test("a predicate that does not end is a limit, and no failed cast", () => {
  const { error } = run("<{x:Int | fix (Int → Bool) (λf:Int → Bool. f) x}> 1");
  expect(error).toMatchObject({ kind: "limit" });
});

test("Fig. 6 does not type the program P of §5", () => {
  const P = term(example("add-one"));
  expect(withVariant(sage, repaired, () => attempt(() => typing(P, [], { count: 0 })))).toBeUndefined();
});

test("the Substitution axiom gives ∅ ⊨ false if it may substitute a cast", () => {
  const empty = term("{y:Unit | false}");
  const doubts = { count: 0 };
  withVariant(sage, printed, () => {
    expect(prove([{ name: "d", type: empty }], term("false")).answer).toBe("✓");
    expect(hasType(term("<{y:Unit | false}> unit"), empty, [], doubts)).toBe(true);
    expect(prove([], term("false")).answer).toBe("×");
  });
  expect(doubts.count).toBe(0);
});
