import {
  extendedByStep,
  type GlobalTyping,
  showGlobalTyping,
  specialises,
  typeAfter,
  typeInitially,
} from "../../calculi/async-separation/configuration.ts";
import { asyncSeparation } from "../../calculi/async-separation/index.ts";
import { fromPrefixes, prefixesOf } from "../../calculi/async-separation/prefixes.ts";
import { showResources } from "../../calculi/async-separation/printer.ts";
import { resultOf } from "../../calculi/async-separation/store.ts";
import { freeIn } from "../../calculi/async-separation/syntax.ts";
import { withFuel } from "../../kernel/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  invariant,
  machineSemantics,
  outOfFuel,
  passed,
  preservation,
  progress,
  refuted,
  theorem,
} from "../schemas/index.ts";
import { carefulPrograms, everySchedule, strongPrograms, typedPrograms } from "./domains.ts";
import { describeValue, sequentialResult } from "./interpreter.ts";
import { cellOutsideBound, mismatch, repeatedName, resourceSetsIn } from "./meaning.ts";
import { blocks, hasThreeTasks, schedulingTheorems, sharesACell } from "./scheduling.ts";
import { survivors } from "./survivors.ts";

const onEverySchedule = { over: typedPrograms, everySchedule };
const whenACellIsWritten = {
  nonVacuousWhen: "a cell is overwritten",
  nonVacuous: ({ steps }: { steps: readonly { rule: string }[] }) =>
    steps.some(({ rule }) => rule === "EL-WRITE"),
};

const safety = [
  preservation(asyncSeparation, {
    ...onEverySchedule,
    from: "Theorem 1",
    claim:
      "On every schedule, every configuration is typed, each resource has one owner, and task types only specialise.",
    nonVacuousWhen: "one task writes a cell that another uses",
    nonVacuous: sharesACell,
    fuel: 100,
    initial: (_, start): GlobalTyping => typeInitially(start),
    after: typeAfter,
    keeps: specialises,
    show: showGlobalTyping,
    keyOf: ({ ownership }) =>
      [...ownership]
        .map(([p, owned]) => `${p} ${owned.toSorted()}`)
        .sort()
        .join(),
  }),
  invariant(asyncSeparation, {
    ...onEverySchedule,
    ...whenACellIsWritten,
    id: "extension",
    from: "Theorem 1",
    claim: "On every schedule, the maps that ▷ compares only grow.",
    ofStep({ state }, from) {
      if (state.heap === from.state.heap && state.tasks === from.state.tasks) return undefined;
      const after = extendedByStep(state);
      const [key, expected] =
        [...extendedByStep(from.state)].find(([key, entry]) => after.get(key) !== entry) ?? [];
      return key === undefined
        ? undefined
        : { kind: "changed", reason: `a step changes ${key}`, expected, actual: after.get(key) };
    },
  }),
  progress(asyncSeparation, {
    ...onEverySchedule,
    from: "Theorem 1",
    claim: "On every schedule, a configuration with no step has only values.",
    nonVacuousWhen: "there are three tasks, or a wait blocks",
    nonVacuous: (run) => hasThreeTasks(run) || blocks(run),
  }),
  invariant(asyncSeparation, {
    ...onEverySchedule,
    ...whenACellIsWritten,
    id: "refinements",
    from: "the abstract",
    claim:
      "On every schedule, the result satisfies its type, and the strong cells are those of the postcondition.",
    ofState: (state, φ) =>
      asyncSeparation.machine.isValue(state.term, state.state) ? mismatch(state, φ) : undefined,
  }),
  invariant(asyncSeparation, {
    ...onEverySchedule,
    ...whenACellIsWritten,
    id: "reference-bound",
    from: "§2.4 and §3.2",
    claim: "On every schedule, a cell's content always satisfies the type of its reference.",
    ofStep: (step, from) => (step.state.heap === from.state.heap ? undefined : cellOutsideBound(step)),
  }),
];

const statics = [
  theorem({
    id: "separation",
    from: "§3.1",
    claim:
      "The type of a program is closed, and no resource set in the program or its type has a name twice.",
    nonVacuousWhen: "a resource set has two names",
    over: typedPrograms,
    check(program, φ) {
      const [escaped] = freeIn(φ);
      if (escaped !== undefined)
        return refuted({ kind: "open", reason: `${escaped} is free in the program's type` });
      const sets = resourceSetsIn(program, φ);
      const clashing = sets.find((η) => repeatedName(η) !== undefined);
      if (clashing === undefined) return passed(sets.some((η) => prefixesOf(η).size > 1));
      return refuted({
        kind: "repeated",
        reason: "a resource set has a name twice",
        actual: showResources(clashing),
      });
    },
  }),
  theorem({
    id: "wait-prefixes",
    claim: "A resource set can be rebuilt from the wait prefixes of its names and the types of its cells.",
    nonVacuousWhen: "a resource lies inside a Wait",
    over: typedPrograms,
    check(program, φ) {
      const sets = resourceSetsIn(program, φ);
      for (const η of sets) {
        const [expected, actual] = [showResources(η), showResources(fromPrefixes(prefixesOf(η)))];
        if (expected !== actual)
          return refuted({ kind: "lost", reason: "the rebuilt set differs", expected, actual });
      }
      return passed(sets.some((η) => prefixesOf(η).size > η.length));
    },
  }),
];

const oracles = [
  agreement({
    id: "sequential-agreement",
    claim:
      "With strong cells only, the machine gives what an interpreter gives that runs each task as it is posted.",
    nonVacuousWhen: "both end",
    over: strongPrograms,
    first: machineSemantics(asyncSeparation, {
      fuel: 400,
      result: ({ last }) => describeValue(resultOf(last)),
    }),
    second: {
      name: "the sequential interpreter",
      observe(program) {
        const ended = withFuel(1500, () => sequentialResult(program));
        if (ended === undefined) return outOfFuel;
        return { outcome: ended.value === undefined ? "stuck" : "value", result: ended.value ?? "" };
      },
    },
  }),
  acceptsGenerated(carefulPrograms),
];

export default defineSystem({
  calculus: asyncSeparation,
  programs: typedPrograms,
  theorems: [...safety, ...schedulingTheorems, ...statics, ...oracles],
  runs: 200,
  survivors,
});
