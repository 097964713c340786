import { anno, app, caseOf, clause, con, fix, lam, letIn, pair, prim } from "../../calculi/dml/build.ts";
import type { Program, Term, Type } from "../../calculi/dml/syntax.ts";
import { erasePattern } from "../../calculi/dml/translation.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { Scope } from "./scope.ts";
import { type Style, Terms } from "./terms.ts";

export { blindFragments } from "./fragments.ts";
export { unindexedPrograms } from "./unindexed.ts";

/** Drops the indices and keeps the annotations, with some of those on `lam` and `fix`. */
function external(term: Term, keeps: (τ: Type) => boolean): Term {
  function forget(e: Term, isChecked = false): Term {
    switch (e.kind) {
      case "pair":
        return pair(forget(e.left), forget(e.right));
      case "con":
        return con(e.name, [], e.argument && forget(e.argument));
      case "prim":
        return prim(e.name, [], forget(e.argument));
      case "case":
        return caseOf(
          forget(e.subject),
          undefined,
          e.clauses.map(({ pattern, body }) => clause(erasePattern(pattern), forget(body, true))),
        );
      case "lam":
        return lam(e.name, e.type && keeps(e.type) ? e.type : undefined, forget(e.body));
      case "fix":
        return {
          ...e,
          type: isChecked && e.type && !keeps(e.type) ? undefined : e.type,
          body: forget(e.body),
        };
      case "app":
        return app(forget(e.fun), forget(e.argument));
      case "let":
      case "unpack":
        return letIn(e.name, forget(e.bound), forget(e.body, isChecked));
      case "anno":
        return { ...e, body: forget(e.body, true) };
      case "iapp":
        return forget(e.fun);
      case "ilam":
      case "pack":
        return forget(e.body);
      default:
        return e;
    }
  }
  return forget(term);
}

function program(choose: Choices, style: Style, goalFrom: (terms: Terms) => Type): Program {
  for (let tries = 0; tries < 4; tries++) {
    const terms = new Terms(choose, style);
    const body = terms.evident(goalFrom(terms), Scope.empty, choose.size + 4);
    if (body === undefined) continue;
    if (!style.isExternal) return { kind: "program", language: "internal", declarations: [], body };
    const keeps = (τ: Type): boolean => (Scope.empty.canName(τ) || style.isCareless) && choose.chance(0.4);
    return { kind: "program", language: "external", declarations: [], body: external(body, keeps) };
  }
  return choose.giveUp();
}

/** A function matters only when it is called, so most programs give data. */
const anyGoal = ({ choose, types }: Terms): Type => types.type(Scope.empty, choose.chance(0.3) ? 1 : 0);

export function programs(style: Style): Generator<Program> {
  return (choose) => program(choose, style, anyGoal);
}

/** Programs of both languages, some with a mistake. */
export function mixedPrograms(readsArrays = false): Generator<Program> {
  return (choose) =>
    program(choose, { isExternal: choose.chance(0.3), isCareless: true, readsArrays }, anyGoal);
}

/** Small external programs joined by the forms that need no annotation. A careless join may be a `fix` around anything. */
export function joinedPrograms(isCareless: boolean): Generator<Program> {
  const style = { isExternal: true, isCareless: false };
  const part = (choose: Choices, goal: Type): Term => {
    const e = new Terms(choose, style).evident(goal, Scope.empty, choose.below(4)) ?? choose.giveUp();
    return external(e, () => false);
  };
  return (choose) => {
    const { types } = new Terms(choose, style);
    const τ = types.data(Scope.empty);
    const [e, unit]: [Term, Term] = [part(choose, τ), { kind: "unit" }];
    const body = choose.oneOf<Term>(
      [1, () => pair(unit, e)],
      [1, () => lam("f", types.data(Scope.empty), e)],
      [1, () => letIn("f", part(choose, types.data(Scope.empty)), e)],
      [1, () => letIn("f", part(choose, types.package(Scope.empty)), e)],
      [1, () => anno(caseOf(unit, undefined, [clause({ kind: "punit" }, e)]), τ)],
      [isCareless ? 2 : 0, () => fix("f", τ, e)],
      [isCareless ? 4 : 0, () => anno(fix("f", choose.chance(0.5) ? τ : undefined, e), τ)],
    );
    return { kind: "program", language: "external", declarations: [], body };
  };
}

/** `lam x:τ. e`, which stands for the open term e under `x : τ`. */
export const openPrograms: Generator<Program> = (choose) =>
  program(choose, { isExternal: false, isCareless: true }, ({ types }) => {
    const domain = types.type(Scope.empty);
    return { kind: "arrow", domain, range: types.type(Scope.empty, 0) };
  });
