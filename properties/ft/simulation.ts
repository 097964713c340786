import { type Heap, showInstance } from "../../calculi/ft/heap.ts";
import { ft } from "../../calculi/ft/index.ts";
import { counterpart, erase, type OneHeap, oneHeapStep } from "../../calculi/ft/one-heap.ts";
import { showExpr } from "../../calculi/ft/printer.ts";
import { type Expr, syntax } from "../../calculi/ft/syntax.ts";
import type { Configuration } from "../../kernel/index.ts";
import { passed, refuted, runProgram, theorem } from "../schemas/index.ts";
import { fuel, wellTyped } from "./domains.ts";
import { changesAliasedObject, traitsOf } from "./traits.ts";

/** The steps that only keep books, and that the one-heap machine matches by standing still. */
const silent = new Set(["SElookup", "SEhold", "SEmerge", "SEreturn", "SEtail"]);

const showHeap = (μ: Heap): string => `[${μ.map(showInstance).join(", ")}]`;
const show = (term: Expr, μ: Heap): string => `${showExpr(term)} with ${showHeap(μ)}`;

export const simulation = theorem({
  id: "simulation",
  from: "Proposition 3.6",
  claim:
    "The one-heap machine matches each step of an erased program with at most one step, and stops when it stops.",
  nonVacuousWhen: "an object with a live alias changes class",
  over: wellTyped,
  check(program, checked, trial) {
    const run = runProgram(ft, program, checked, { fuel });
    let simple: Configuration<Expr, OneHeap> = {
      term: erase(program.main),
      state: { μ: [], CT: checked.CT },
    };
    const successors = () => oneHeapStep.successors(simple.term, simple.state);

    for (const [index, { term, state, rule, error }] of run.steps.entries()) {
      if (error) break;
      const [matching, rival] = silent.has(rule) ? [simple] : successors();
      const expected = counterpart(term, state);
      if (
        !matching ||
        rival ||
        !syntax.equal(matching.term, expected) ||
        showHeap(matching.state.μ) !== showHeap(state.μ)
      ) {
        return refuted({
          kind: "unmatched step",
          reason: "the one-heap machine does not match a step",
          step: index + 1,
          rule,
          expected: show(expected, state.μ),
          actual: rival ? "several steps" : matching ? show(matching.term, matching.state.μ) : "no step",
        });
      }
      simple = matching;
    }
    const [extra] = run.outcome === "value" || run.outcome === "error" ? successors() : [];
    if (extra) {
      return refuted({
        kind: "extra step",
        reason: "the one-heap machine goes on after the run has ended",
        step: run.steps.length,
        rule: extra.rule,
        expected: "no step",
        actual: show(extra.term, extra.state.μ),
      });
    }
    trial.observe(run);
    for (const trait of traitsOf(run)) trial.tag(trait);
    return passed(changesAliasedObject(run));
  },
});
