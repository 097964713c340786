import fc from "fast-check";
import { expect, test } from "vitest";
import { explore } from "../../kernel/explore.ts";
import { next, reduction, run } from "../../kernel/index.ts";
import { HappensBefore } from "../../properties/schemas/happens-before.ts";

// Threads that each apply a list of updates to one number.
const step = reduction("threads");
step.rule("update", { on: "threads" }, ({ threads }, total) =>
  threads.flatMap(([update, ...rest], index) =>
    update
      ? next({ kind: "threads", threads: threads.with(index, rest) }, total * update[0] + update[1])
      : [],
  ),
);
const machine = {
  reduction: step,
  isValue: () => true,
  showTerm: (term) => JSON.stringify(term),
  showState: (total) => [String(total)],
};

const programs = fc.array(fc.array(fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(2)), { maxLength: 3 }), {
  maxLength: 3,
});
const startOf = (threads) => ({ term: { kind: "threads", threads }, state: 0 });
const options = {
  fuel: 20,
  choicePoints: 10_000,
  memory: 0,
  remember: ({ state }) => state,
  keyOf: () => "",
  haltsOn: () => false,
};

function everyTotal({ term, state }) {
  const successors = step.successors(term, state);
  return successors.length === 0 ? [state] : successors.flatMap(everyTotal);
}

test("merging states loses no result, and every schedule replays", () => {
  fc.assert(
    fc.property(programs, (threads) => {
      const { ended, complete } = explore(machine, startOf(threads), options);
      expect(complete).toBe(true);
      expect(new Set(ended.map((path) => path.run.last.state))).toEqual(
        new Set(everyTotal(startOf(threads))),
      );
      for (const path of ended.slice(-5)) {
        const choices = [...path.schedule];
        const replayed = run(machine, startOf(threads), {
          fuel: 20,
          choose: (successors) => successors[choices.shift()],
        });
        expect([replayed.last.state, choices]).toEqual([path.run.last.state, []]);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

const commuting = Array(3).fill(Array(4).fill([1, 1]));

test("34,650 interleavings of updates that commute meet fewer than 125 choice points", () => {
  expect(explore(machine, startOf(commuting), options).choicePoints).toBeLessThan(125);
  expect(explore(machine, startOf(commuting), { ...options, choicePoints: 10 }).complete).toBe(false);
});

test("it halts on a path with the fewest choices", () => {
  const threads = [Array(5).fill([1, 1]), [[1, 5]]];
  expect(
    explore(machine, startOf(threads), { ...options, haltsOn: (total) => total === 5 }).halted.schedule,
  ).toEqual([1]);
});

/** Turns arbitrary numbers into events that a real run could have: a task acts between its fork and its join. */
function historyOf(moves) {
  const live = ["t0"];
  return moves.flatMap(([kind, who, what], index) => {
    const task = live[who % live.length];
    if (kind === "read" || kind === "write") return { kind, task, cell: `c${what % 2}` };
    const other = kind === "fork" ? `t${index + 1}` : live[what % live.length];
    if (other === task) return [];
    if (kind === "fork") live.push(other);
    else live.splice(live.indexOf(other), 1);
    return { kind, task, other };
  });
}

test("vector clocks find a race exactly when the graph of events leaves a conflict unordered", () => {
  const moves = fc.array(fc.tuple(fc.constantFrom("read", "write", "fork", "join"), fc.nat(5), fc.nat(5)), {
    maxLength: 14,
    size: "max",
  });
  fc.assert(
    fc.property(moves.map(historyOf), (events) => {
      const pasts = new Map();
      let order = new HappensBefore();
      for (const [index, event] of events.entries()) {
        const joined = event.kind === "join" ? (pasts.get(event.other) ?? []) : [];
        const past = [...(pasts.get(event.task) ?? []), ...joined, index];
        pasts.set(event.task, past);
        if (event.kind === "fork") pasts.set(event.other, past);
        const conflicts = (earlier) =>
          earlier.cell === event.cell && [earlier.kind, event.kind].includes("write");
        if (event.cell) {
          const races = events
            .slice(0, index)
            .some((earlier, at) => conflicts(earlier) && !past.includes(at));
          expect(order.raceWith(event) !== undefined).toBe(races);
        }
        order = order.after(event);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
