import { describe, expect, test } from "vitest";
import { repaired } from "../../kernel/variant.ts";
import { expectRefuted, search, withOnly } from "../support/search.ts";
import { calculus } from "../support/subject.ts";

for (const erratum of calculus.errata ?? []) {
  describe(`erratum ${erratum.id}`, () => {
    test.each(erratum.breaks)("the search alone refutes %s", async (theorem) =>
      expectRefuted(await search(withOnly(erratum), theorem)),
    );
  });
}

for (const bug of calculus.bugs ?? []) {
  test(`the search alone catches bug ${bug.id}`, async () => {
    expect(bug.caughtBy).not.toEqual([]);
    for (const theorem of bug.caughtBy) expectRefuted(await search({ ...repaired, bug: bug.id }, theorem));
  });
}
