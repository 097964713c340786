import { ClassTable } from "../../calculi/ft/classes.ts";
import { object } from "../../calculi/ft/heap.ts";
import { objectName, showPermission } from "../../calculi/ft/printer.ts";
import { isRef, type RefType, ref, root, type Value, Void, voidValue, zip } from "../../calculi/ft/syntax.ts";
import { gft } from "../../calculi/gft/index.ts";
import { globallyOk, mergesOk } from "../../calculi/gft/internal/consistency.ts";
import { type Store, showObject } from "../../calculi/gft/internal/heap.ts";
import { showTerm } from "../../calculi/gft/internal/printer.ts";
import type { Term } from "../../calculi/gft/internal/syntax.ts";
import { internalPrograms, internalTyping } from "../../calculi/gft/internal/typing.ts";
import { showType } from "../../calculi/gft/printer.ts";
import { type Program, syntax, type Type } from "../../calculi/gft/syntax.ts";
import { translateProgram } from "../../calculi/gft/translation.ts";
import { classOk, programOk } from "../../calculi/gft/typing.ts";
import { withSlips } from "../../generators/engine/index.ts";
import { Outline } from "../../generators/ft/outline.ts";
import { programs, wellTypedPrograms } from "../../generators/gft/index.ts";
import { GradualModel } from "../../generators/gft/model.ts";
import { interpret } from "../ft/interpreter.ts";
import type { Statement } from "../schemas/index.ts";
import {
  type Checker,
  machineSemantics,
  passed,
  refuted,
  runProgram,
  sameVerdict,
  theorem,
  translationPreservesMeaning,
} from "../schemas/index.ts";
import { fuel, wellTyped } from "./domains.ts";
import type { State } from "./witness.ts";

/** A final value and heap, without the permissions. */
export const showResult = ({ term, state }: State): string =>
  `${showTerm(term)} with [${state.μ.map(showObject).join(", ")}]`;

export const permissionsOnlyBlock = translationPreservesMeaning({
  id: "permissions-only-block",
  claim:
    "If a run gives a value, an untyped interpreter of the source gives the same value and the same heap.",
  over: wellTyped,
  translated: machineSemantics(gft, { fuel, result: ({ last }) => showResult(last) }),
  source: { name: "the interpreter", observe: (program) => interpret(program, fuel) },
});

export const noLeaks = theorem({
  id: "no-leaks",
  claim:
    "When a program ends, the only permissions that are still out are those of fields and of the result.",
  nonVacuousWhen: "the run gives a value",
  over: wellTyped,
  check(program, checked, trial) {
    const run = runProgram(gft, program, checked, { fuel });
    trial.observe(run);
    if (run.outcome !== "value") return passed(false);
    const { term, state } = run.last;
    const outline = new Outline(program.classes);
    const references: [Term, Type][] = state.μ.flatMap(({ state: C, contents }) =>
      zip(
        contents,
        outline.fieldsOf(C).map(({ type }) => type),
      ),
    );
    references.push([term, checked.type]);
    for (const [o, { permissions }] of state.μ.entries()) {
      const held = references.flatMap(([v, T]) =>
        v.kind === "object" && v.address === o && isRef(T) ? [T] : [],
      );
      const [expected, actual] = [held, permissions].map(
        (Ps) => `[${Ps.map(showPermission).sort().join(", ")}]`,
      );
      if (expected === actual) continue;
      return refuted({
        kind: "leak",
        reason: `${objectName(o)} ends with the wrong permissions`,
        expected,
        actual,
      });
    }
    return passed(true);
  },
});

/** Source typing and another checker give the same verdict, on programs of which many have a slip in them. */
function agreesWithSourceTyping(statement: Omit<Statement, "nonVacuousWhen">, other: Checker<Program, Type>) {
  return sameVerdict<Program, Type>({
    ...statement,
    over: {
      ...wellTyped,
      generate: withSlips(syntax, (choose) => (choose.chance(0.5) ? wellTypedPrograms : programs)(choose)),
    },
    showType,
    expected: ["source typing", (program) => programOk.attempt(program)?.type],
    actual: other,
    reason: `source typing and ${other[0]} disagree`,
  });
}

export const typingOracle = agreesWithSourceTyping(
  {
    id: "typing-oracle",
    claim: "The rules and a second checker, written from the prose, give the same verdict.",
  },
  ["the second checker", (program) => new GradualModel(program.classes).typeOf(program)],
);

/** The translation does not check declarations. They count as ok if either GFT or GFTIL finds them so. */
function translatedType(program: Program): Type | undefined {
  const translated = translateProgram.attempt(program);
  if (translated === undefined) return undefined;
  const CT = new ClassTable(program.classes);
  const declared =
    CT.names.length > program.classes.length && program.classes.every((C) => classOk.attempt(C, CT));
  return declared || internalPrograms.programOk.attempt(translated.translation) ? translated.type : undefined;
}

export const typingMatchesTranslation = agreesWithSourceTyping(
  {
    id: "typing-matches-translation",
    claim: "Fig. 11 accepts a program exactly when Fig. 17 translates it, and at the same type.",
  },
  ["the translation", translatedType],
);

/** Ways to damage a state that has a class C with no fields, each with whether the run-time rules still accept it. */
function damages({ CT, ρ }: Store, C: string): Record<string, () => unknown> {
  const [full, pure, vague] = [ref("full", root, C), ref("pure", root, C), ref("pure", root, root)];
  const references = ρ.extend("l", object(0)).extend("k", object(0)).extend("v", voidValue);
  const context = (types: Record<string, Type>) => new Map(Object.entries(types));
  const ok = (types: Record<string, Type>, permissions: RefType[], state = C, contents: Value[] = []) =>
    globallyOk.attempt({ μ: [{ state, contents, permissions }], ρ: references, CT }, context(types));
  const merge = (held: Type, left: Type, merged: Type, holder = "k"): Term => ({
    kind: "merge",
    holder,
    held,
    target: "l",
    left,
    merged,
    body: voidValue,
  });
  const typed = (e: Term, k: Type) => internalTyping.attempt(e, context({ l: pure, k }), CT);
  return {
    "two full references": () => ok({ l: full, k: full }, [full, full]),
    "an untracked permission": () => ok({ l: pure, k: pure }, [pure]),
    "a class that the object lacks": () => ok({ l: pure }, [pure], root),
    "a surplus field": () => ok({}, [], C, [voidValue]),
    "an object at Void": () => ok({ l: Void }, []),
    "a merge of two values": () =>
      mergesOk.attempt(merge(full, pure, full, "v"), { μ: [], ρ: references, CT }),
    "a merge of a permission that is not held": () => typed(merge(full, pure, full), vague),
    "a merge of an undemoted type": () => typed(merge(pure, pure, pure), pure),
    "a merge to more than its parts": () => typed(merge(vague, pure, full), vague),
    "a merge of more than the body leaves": () => typed(merge(vague, full, full), vague),
  };
}

/** Preservation is only as strong as the invariant that it checks, so this checks that the invariant can fail. */
export const damageIsNoticed = theorem({
  id: "damage-is-noticed",
  claim: "Consistency and run-time typing reject a state that has been damaged in any of ten ways.",
  nonVacuousWhen: "the program declares a class with no fields",
  over: wellTyped,
  check(program, checked) {
    const C = program.classes.find(({ parent, fields }) => parent === root && fields.length === 0)?.name;
    if (C === undefined) return passed(false);
    const [missed] =
      Object.entries(damages(gft.load(program, checked).state, C)).find(([, accepted]) => accepted()) ?? [];
    return missed === undefined
      ? passed(true)
      : refuted({ kind: missed, reason: `a state with ${missed} is accepted` });
  },
});
