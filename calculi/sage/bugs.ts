import type { Bug, Change } from "../../kernel/index.ts";
import { AsDynL, AsFun, AsOtherwise, conjunction } from "./algorithm.ts";
import { no, type Verdict, yes } from "./answers.ts";
import { unrefine } from "./computed-types.ts";
import { ty, typeOfIf } from "./constants.ts";
import { CastFn, CastRefine } from "./reduction.ts";
import { apply, call, is, operands, ref, type Term } from "./syntax.ts";
import { CApp1, compile } from "./translation.ts";

/** Edits the body `⟨T⟩ (v (⟨D⟩ x))` of the wrapper that E-CAST-FN makes. */
const wrapperWith = (edit: (castResult: Term, v: Term, castArgument: Term) => Term): Change =>
  CastFn.wrappedBy((rule) => (...args) => {
    const wrapper = rule(...args);
    if (!wrapper || !("kind" in wrapper) || wrapper.kind !== "lam") return wrapper;
    const { body } = wrapper;
    return (
      body.kind === "app" &&
      body.arg.kind === "app" && { ...wrapper, body: edit(body.fun, body.arg.fun, body.arg.arg) }
    );
  });

const dynamicAnswers = (verdict: Verdict): Change =>
  AsDynL.replacedBy(({ S }) => is(S, "Dynamic") && verdict);

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "E-CAST-FN does not cast the argument.",
    caughtBy: ["preservation"],
    changes: [
      wrapperWith((castResult, v, argument) =>
        apply(castResult, apply(v, operands(argument, "cast")?.[1] ?? argument)),
      ),
    ],
  },
  {
    id: "2",
    summary: "E-CAST-FN does not cast the result.",
    caughtBy: ["preservation"],
    changes: [wrapperWith((_, v, argument) => apply(v, argument))],
  },
  {
    id: "3",
    summary: "E-CAST-REFINE does not test the predicate.",
    caughtBy: ["preservation"],
    changes: [CastRefine.without("f (⟨T⟩ v) ⟶* true")],
  },
  {
    id: "4",
    summary: "AS-FUN is covariant in the domain.",
    caughtBy: ["yes-is-derivable"],
    changes: [
      AsFun.wrappedBy(
        (rule) =>
          ({ E, S, T }, ...rest) =>
            S.kind === "arrow" &&
            T.kind === "arrow" &&
            rule({ E, S: { ...S, domain: T.domain }, T: { ...T, domain: S.domain } }, ...rest),
      ),
    ],
  },
  {
    id: "5a",
    summary: "AS-DYN-L answers ✓.",
    caughtBy: ["compilation-soundness"],
    changes: [dynamicAnswers(yes)],
  },
  { id: "5b", summary: "AS-DYN-L answers ×.", caughtBy: ["no-is-final"], changes: [dynamicAnswers(no)] },
  {
    id: "6",
    summary: "✓ ⊗ ? is ✓.",
    caughtBy: ["compilation-soundness"],
    changes: [
      conjunction.wrappedBy((and) => (a, b) => (a.answer === "✓" && b.answer === "?" ? yes : and(a, b))),
    ],
  },
  {
    id: "7",
    summary: "C-APP1 does not substitute the argument into the result type.",
    caughtBy: ["compilation-soundness"],
    changes: [
      CApp1.wrappedBy((rule) => (t, E, unit) => {
        const F = unrefine(compile(t.fun, E, unit).type, unit.fuel);
        const compiled = F && rule(t, E, unit);
        return compiled && { ...compiled, type: F.range };
      }),
    ],
  },
  {
    id: "8",
    summary: "The type of if swaps p and not p.",
    caughtBy: ["preservation"],
    changes: [
      ty.wrappedBy((type) => (c) => (is(c, "if") ? typeOfIf(call("not", ref("p")), ref("p")) : type(c))),
    ],
  },
  {
    id: "9",
    summary: "The algorithm answers × when it runs out of fuel.",
    caughtBy: ["no-is-final"],
    changes: [
      AsOtherwise.wrappedBy(
        (rule) => (question, search, compiler) =>
          search.budget.left <= 0 ? no : rule(question, search, compiler),
      ),
    ],
  },
];
