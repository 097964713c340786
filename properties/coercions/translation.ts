import { coercions } from "../../calculi/coercions/index.ts";
import { runMl } from "../../calculi/coercions/ml/evaluation.ts";
import { showDeclarations, showMlType } from "../../calculi/coercions/ml/printer.ts";
import { checkMl } from "../../calculi/coercions/ml/typing.ts";
import type { Term } from "../../calculi/coercions/syntax.ts";
import { constructorFor, schemeToMl, translate } from "../../calculi/coercions/translation.ts";
import { typeOf } from "../../calculi/coercions/typing.ts";
import { attempt, orRejection, Rejection } from "../../kernel/index.ts";
import { agreement, machineSemantics, passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { fuel, has, programs } from "./domains.ts";

/** A value as the mini-ML shows it, with its tags. */
function asMlValue(v: Term): string {
  if (v.kind === "bool" || v.kind === "num") return String(v.value);
  if (v.kind === "binary") return `(${asMlValue(v.left)}, ${asMlValue(v.right)})`;
  if (v.kind === "coerce" && v.coercion.kind === "tag")
    return `${constructorFor[v.coercion.tag]} ${asMlValue(v.term)}`;
  return v.kind === "nil" ? "()" : "fn";
}

export const translationTheorems: Theorem[] = [
  theorem({
    id: "ml-typing",
    from: "§3",
    claim:
      "ML gives the translation the translated type, and needs recursive types only if the completion does.",
    nonVacuousWhen: "the completion has a coercion c → d",
    over: programs,
    check(_, { completion, scheme }, trial) {
      const whole = attempt(() => translate(completion).whole);
      if (!whole) return refuted({ kind: "no translation", reason: "the completion has no translation" });
      const expected = schemeToMl(scheme());
      const recursiveTypes = attempt(() => typeOf(completion))?.isRecursive() ?? false;
      trial.tag(recursiveTypes ? "recursive types" : "finite types");
      const result = orRejection(() => checkMl(whole, { recursiveTypes }, expected));
      if (!(result instanceof Rejection)) return passed(has(completion, "onArrow"));
      return refuted({
        kind: "translation ill typed",
        reason: "the translation lacks the translated type",
        expected: showMlType(expected),
        actual: result.premise,
        related: { label: "ML", program: showDeclarations(whole) },
      });
    },
  }),
  agreement({
    id: "ml-agreement",
    from: "§3",
    claim: "The translation gives the same value as the completion, or raises TypeError when it fails.",
    nonVacuousWhen: "the run ends, and the completion has a coercion",
    over: programs,
    first: machineSemantics(coercions, {
      fuel,
      result: ({ outcome, last }) => (outcome === "value" ? asMlValue(last.term) : ""),
    }),
    second: {
      name: "the ML translation",
      observe: (_, { closed }) => runMl(translate(closed).whole, 10 * fuel),
    },
    whenFirstGives: ["value", "error"],
    nonVacuous: (_first, _program, { closed }) => has(closed, "coerce"),
  }),
];
