import { expect, test } from "vitest";
import { objectAt } from "../../../calculi/ts-star/heap.ts";
import { tsStar } from "../../../calculi/ts-star/index.ts";
import { inhabits } from "../../../calculi/ts-star/interpretation.ts";
import { bool, field, record } from "../../../calculi/ts-star/syntax.ts";
import { inspect } from "../../../kernel/inspect.ts";
import { run } from "../../../kernel/machine.ts";
import { repaired, withVariant } from "../../../kernel/variant.ts";

test("an interpretation of types that ignores the RTTI is not kept by a dynamic write", () => {
  withVariant(tsStar, repaired, () => {
    const { program } = tsStar.language.parse('let x = {f=true}@{} in x.f = "no"; x');
    const { steps, last } = run(tsStar.machine, tsStar.load(program, tsStar.check(program)), { fuel: 10 });
    const stores = [steps[0].state, last.state];
    const byContents = (store) => inhabits(objectAt(store, last.term).fields.get("f"), bool, store);
    const byTag = (store) => inhabits(last.term, record([field("f", "w", bool)]), store);
    expect(stores.map(byContents)).toEqual([true, false]);
    expect(stores.map(byTag)).toEqual([false, false]);
  });
});

test("a wrap that would unshare a heap without bound ends in a limit error", () => {
  const doubling = "let x = {f=x, g=x}@{} in ".repeat(40);
  const { error } = withVariant(tsStar, repaired, () =>
    inspect(tsStar, `let x = {} in ${doubling}⟨wrap un⟩x`),
  );
  expect(error).toMatchObject({ kind: "limit", message: expect.stringContaining("wrap") });
});
