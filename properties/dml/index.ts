import { ibool } from "../../calculi/dml/build.ts";
import { entails } from "../../calculi/dml/constraints.ts";
import { type Context, emptyContext } from "../../calculi/dml/context.ts";
import { dml } from "../../calculi/dml/index.ts";
import { showClause, showTerm, showType } from "../../calculi/dml/printer.ts";
import { outOfBounds } from "../../calculi/dml/reduction.ts";
import { type Clause, type Program, syntax, type Term } from "../../calculi/dml/syntax.ts";
import { typing } from "../../calculi/dml/typing.ts";
import { fragmentOf } from "../../generators/engine/index.ts";
import { type Calculus, type Run, run } from "../../kernel/index.ts";
import {
  acceptsGenerated,
  defineSystem,
  determinism,
  passed,
  preservation,
  progress,
  refuted,
  runProgram,
  theorem,
} from "../schemas/index.ts";
import {
  type Admitted,
  acceptedPrograms,
  arrayPrograms,
  exactJoins,
  exactPrograms,
  typedPrograms,
} from "./domains.ts";
import { erasureTheorems } from "./erasure.ts";
import { fits } from "./oracles.ts";
import { areEquivalent, fuel, needsRefinements, passedWithTags, refinementsMatter } from "./shared.ts";
import { wellSorted } from "./sorts.ts";
import { survivors } from "./survivors.ts";

/** The calculus as the schemas see it: what it has checked comes with tags. */
const tagged: Calculus<Program, Admitted, Term, number> = { ...dml, check: acceptedPrograms.admit };

const runs = {
  fuel,
  nonVacuousWhen: `the program takes a step, and ${refinementsMatter}`,
  nonVacuous: ({ steps }: Run<Term, number>, admitted: Admitted) =>
    steps.length > 0 && needsRefinements(admitted),
  tags: (_: unknown, { tags }: Admitted) => tags,
};

const safety = [
  preservation(tagged, {
    ...runs,
    from: "Theorem 4.1",
    claim: "Every reduct of a typed term, and so its value, has the same type up to ≡.",
    over: typedPrograms,
    fuel: 25,
    initial: ({ type, S }) => ({ type, S }),
    after: ({ term }, { S }) => ({ type: typing(term, emptyContext(S)), S }),
    keeps: (after, { type, S }) => areEquivalent(after.type, type, S),
    show: ({ type }) => showType(type),
  }),
  progress(tagged, { ...runs, over: typedPrograms }),
  determinism(tagged, { ...runs, over: typedPrograms }),
  progress(tagged, {
    ...runs,
    id: "bounds",
    from: "§8.2",
    claim: "An accepted program never reads an array out of bounds.",
    nonVacuousWhen: `an array is read, and ${refinementsMatter}`,
    nonVacuous: ({ steps }, admitted) =>
      steps.some(({ rule }) => rule === "ev-sub") && needsRefinements(admitted),
    over: arrayPrograms,
    allowed: "no bounds error",
    allows: ({ error }) => error?.message !== outOfBounds,
  }),
  theorem({
    id: "dead-clauses",
    from: "§8.3",
    claim: "No run enters a clause whose index context is unsatisfiable.",
    nonVacuousWhen: "the program has such a clause, and the run enters some other",
    over: typedPrograms,
    check(_, admitted, trial) {
      let count = 0;
      const term = syntax.rewrite(admitted.term, (node) =>
        node.kind === "clause" ? { ...node, label: ++count } : node,
      );
      const dead = new Map<number, Clause>();
      const onClause = (clause: Clause, φ: Context): void => {
        if (entails(φ, ibool(false))) dead.set(clause.label, clause);
      };
      typing(term, { ...emptyContext(admitted.S), onClause });
      const ended = run(dml.machine, { term, state: 0 }, { fuel, stopAt: ({ state }) => dead.has(state) });
      const last = ended.steps.at(-1);
      const entered = last && dead.get(last.state);
      if (entered) {
        const reason = "the run enters a dead clause";
        return refuted({
          kind: "dead clause",
          reason,
          step: ended.steps.length,
          rule: last.rule,
          expected: "never reached",
          actual: showClause(entered),
        });
      }
      trial.observe(ended);
      for (const label of admitted.tags) trial.tag(label);
      return passed(dead.size > 0 && ended.last.state > 0);
    },
  }),
  theorem({
    id: "measures",
    claim:
      "A value is what its indices say: a list has that length, a term is that closed, a tree is balanced.",
    nonVacuousWhen: `the result is data, and ${refinementsMatter}`,
    over: fragmentOf(
      acceptedPrograms,
      "declares its own types",
      ({ declarations }) => declarations.length === 0,
    ),
    check(program, admitted, trial) {
      const { outcome, last } = runProgram(dml, program, admitted, { fuel });
      const { type } = admitted;
      if (outcome !== "value" || fits(last.term, type))
        return passedWithTags(
          admitted,
          trial,
          outcome === "value" && type.kind !== "pi" && type.kind !== "arrow",
        );
      return refuted({
        kind: "measure",
        reason: "the value is not what its type says",
        expected: showType(type),
        actual: showTerm(last.term),
      });
    },
  }),
];

export default defineSystem({
  calculus: dml,
  programs: acceptedPrograms,
  theorems: [
    ...safety,
    ...erasureTheorems,
    wellSorted,
    acceptsGenerated(exactJoins, {
      id: "synthesizes-generated",
      claim:
        "Elaboration needs no annotation around a pair, an annotated lam or a let whose parts have types.",
    }),
    acceptsGenerated(exactPrograms(false)),
    acceptsGenerated(exactPrograms(true), {
      id: "elaborates-generated",
      claim: "Elaboration accepts every generated external program whose annotations determine its indices.",
    }),
  ],
  runs: 200,
  survivors,
});
