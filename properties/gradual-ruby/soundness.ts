import { gradualRuby } from "../../calculi/gradual-ruby/index.ts";
import { showTerm, showType } from "../../calculi/gradual-ruby/printer.ts";
import { initialContext } from "../../calculi/gradual-ruby/program.ts";
import { type State, step } from "../../calculi/gradual-ruby/reduction.ts";
import { startingState, stateLike, typeOfReduct } from "../../calculi/gradual-ruby/statements.ts";
import {
  nil,
  type Program,
  sameType,
  statementsOf,
  syntax,
  type Term,
} from "../../calculi/gradual-ruby/syntax.ts";
import type { Context } from "../../calculi/gradual-ruby/tables.ts";
import { type Translated, translate } from "../../calculi/gradual-ruby/translation.ts";
import { typeOf, typeOfState } from "../../calculi/gradual-ruby/typing.ts";
import { isValue } from "../../calculi/gradual-ruby/values.ts";
import type { Run } from "../../kernel/index.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/index.ts";
import {
  passed,
  preservation,
  progress,
  refuted,
  type Theorem,
  theorem,
  translationPreservesTyping,
} from "../schemas/index.ts";
import { castsIn, castTerms, fuel, sourcePrograms, withCastValues } from "./domains.ts";

const fires = ({ steps }: Run<Term, State>, name: string): boolean => steps.some(({ rule }) => rule === name);

const calling = {
  nonVacuousWhen: "a method is called",
  nonVacuous: (ended: Run<Term, State>) => fires(ended, "E_IVK3"),
  tags: (ended: Run<Term, State>) =>
    ["E_IVK4", "E_IVK_VIEW", "E_CAST_MERGE"].filter((name) => fires(ended, name)),
};

/** Each statement with the tables before it: the open terms that the theorems of §4 speak of. */
export function openTerms(program: Program): { statement: Term; before: Context; after: Translated }[] {
  let context = initialContext(program);
  return statementsOf(program.body).map((statement) => {
    const [before, after] = [context, translate(statement, context)];
    context = after;
    return { statement, before, after };
  });
}

/** Drops casts, annotations, and the cast of the parameter that opens a redefinition. */
function erase(term: Term): Term {
  const isPrologue = (e: Term): boolean =>
    e.kind === "assign" && e.value.kind === "cast" && e.value.origin?.role === "parameter at entry";
  const withoutPrologues = syntax.rewrite(term, (node) =>
    node.kind === "seq" && isPrologue(node.first) ? node.second : node,
  );
  return syntax.rewrite(withoutPrologues, (node) => {
    if (node.kind === "cast") return node.term;
    return syntax.constructorOf(node).sort === "type" ? { kind: "dyn" } : node;
  });
}

export const soundnessTheorems: Theorem[] = [
  progress(gradualRuby, {
    ...calling,
    from: "§4, Progress with Preservation",
    claim: "Every state of a well-typed program is a value, is a BadCast, or takes a step.",
    over: sourcePrograms,
    fuel,
  }),
  preservation(gradualRuby, {
    ...calling,
    from: "§4, Preservation",
    claim:
      "Every step keeps exactly the type of the term, by the checker for cast terms, with DT and E typed too.",
    over: sourcePrograms,
    fuel: 80,
    initial: ({ type }) => type,
    after(taken, before, from) {
      // Where rules overlap, the steps that the run does not take must keep the type too.
      const rivals = step.successors(from.term, from.state).slice(1);
      const types = [taken, ...rivals.filter(({ error }) => error === undefined)].map(({ term, state }) =>
        typeOfState(term, state, from.state.DT),
      );
      return types.find((type) => !sameType(type, before)) ?? before;
    },
    keeps: sameType,
    show: (type) => showType(type),
  }),
  theorem({
    id: "progress-as-stated",
    from: "§4, Progress",
    claim:
      "A typed term is a value, is a BadCast, or takes one step in a state with the domains of MT′ and Γ′.",
    nonVacuousWhen: "some statement is a call",
    over: withCastValues,
    check(program) {
      const terms = openTerms(program).map(({ after }) => after);
      const stuck = terms.find(
        (e) =>
          !isValue(e.term) &&
          step.successors(
            e.term,
            stateLike(e, () => nil),
          ).length === 0,
      );
      if (stuck === undefined) return passed(terms.some(({ term }) => term.kind === "call"));
      return refuted({
        kind: "stuck",
        reason: "a typed term has no step",
        expected: "a value or a step",
        actual: `stuck at ${showTerm(stuck.term)}`,
      });
    },
  }),
  theorem({
    id: "preservation-as-stated",
    from: "§4, Preservation",
    claim: "The first step of a translated term leads to a term of the same type.",
    nonVacuousWhen: "some reduct is given a type",
    over: sourcePrograms,
    check(program) {
      let judged = false;
      for (const { before, after } of openTerms(program)) {
        for (const { term, state, rule, error } of step.successors(after.term, startingState(before))) {
          const type = error === undefined ? orRejection(() => typeOfReduct(term, state)) : undefined;
          if (type === undefined) continue;
          judged = true;
          const lost = type instanceof Rejection;
          if (!lost && sameType(type, after.type)) continue;
          return refuted({
            kind: lost ? "no type" : "another type",
            reason: `${showTerm(after.term)} steps to a term with ${lost ? "no" : "another"} type`,
            rule,
            expected: showType(after.type),
            actual: `${lost ? `no type (${describeRejection(type)})` : showType(type)} for ${showTerm(term)}`,
          });
        }
      }
      return passed(judged);
    },
  }),
  translationPreservesTyping({
    id: "cast-insertion",
    from: "§3.3",
    claim: "The translation has the program's type, by the checker for cast terms.",
    over: withCastValues,
    expected: ({ type }) => type,
    actual: ({ term }, program) => typeOf(term, initialContext(program)).type,
    fits: sameType,
    show: showType,
    nonVacuous: ({ term }) => castsIn(term).length > 0,
  }),
  theorem({
    id: "only-adds-casts",
    from: "§3.3",
    claim: "A program and its translation differ only in casts and annotations.",
    nonVacuousWhen: "a cast is inserted",
    over: sourcePrograms,
    check({ body }, { term }) {
      const [expected, actual] = [erase(body), erase(term)];
      if (syntax.equal(expected, actual)) return passed(castsIn(term).length > 0);
      return refuted({
        kind: "changed",
        reason: "the translation changes more than casts",
        expected: showTerm(expected),
        actual: showTerm(actual),
      });
    },
  }),
  progress(gradualRuby, {
    ...calling,
    id: "cast-terms-progress",
    claim: "No term that the checker for cast terms accepts gets stuck, whether or not it is a translation.",
    over: castTerms,
    fuel,
  }),
];
