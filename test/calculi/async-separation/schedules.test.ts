import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { asyncSeparation } from "../../../calculi/async-separation/index.ts";
import { initial, mainTask } from "../../../calculi/async-separation/store.ts";
import { wait } from "../../../calculi/async-separation/syntax.ts";
import { run } from "../../../kernel/index.ts";
import { metacheck, scratchFolder } from "../../support/command.ts";

const id = "async-separation";

describe("a counterexample that needs a schedule", () => {
  // With bug 1, two tasks can own one cell, so what it ends up holding depends on which runs first.
  const rules = ["--variant", "repaired", "--bug", "1"];
  const search = ["check", id, "--theorem", "schedule-independence", ...rules, "--jobs", "1", "--json"];

  test("is shrunk, replays, and is stepped through on that schedule", () => {
    const folder = scratchFolder();
    const found = metacheck([
      ...search,
      "--no-corpus",
      "--seed",
      "1",
      "--runs",
      "5000",
      "--out",
      folder,
    ]).json();
    const { program, schedule, size, sizeBeforeShrinking, expected, actual, evidence } =
      found.results[0].counterexample;
    expect(size).toBeLessThan(sizeBeforeShrinking);
    expect(schedule.some((choice) => choice > 0)).toBe(true);
    expect(schedule.length).toBeLessThanOrEqual(3);

    const again = metacheck([...search, "--program", program]).json().results[0].counterexample;
    expect(again).toMatchObject({ schedule, expected, actual });

    const traceOn = (...flags) =>
      metacheck(["run", id, "-", ...rules, "--trace", "--json", ...flags], { input: program }).json().trace;
    const scheduled = traceOn("--schedule", schedule.join());
    expect(evidence.trace).toEqual(scheduled);
    expect(scheduled).not.toEqual(traceOn());

    const page = readFileSync(join(folder, "index.html"), "utf8");
    expect(page).toContain(`<code>${schedule.join()}</code>`);
    const steppers = JSON.parse(/<script type="application\/json" id="data">(.*?)<\/script>/s.exec(page)[1]);
    expect(steppers.map(({ trace }) => trace)).toContainEqual(scheduled);
  });
});

test("a task that waits for itself is never stuck, so progress cannot see a deadlock", () => {
  const ended = run(asyncSeparation.machine, initial(wait({ kind: "handle", id: mainTask })), { fuel: 5 });
  expect([ended.outcome, ...new Set(ended.steps.map(({ rule }) => rule))]).toEqual(["timeout", "EG-WAITRUN"]);
});
