import { showTerm, showType } from "../../calculi/gradual-ruby/printer.ts";
import { sameType, syntax } from "../../calculi/gradual-ruby/syntax.ts";
import { passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { sourcePrograms } from "./domains.ts";
import { openTerms } from "./soundness.ts";

/** What the rules promise beyond soundness. A checker without these conditions would still be safe. */
export const disciplineTheorems: Theorem[] = [
  theorem({
    id: "assignment-keeps-type",
    from: "§2.1",
    claim: "An assignment with no annotation does not change the type of a variable that has one.",
    nonVacuousWhen: "a statement assigns to a bound variable with no annotation",
    over: sourcePrograms,
    check(program) {
      let reassigned = false;
      for (const { statement, before, after } of openTerms(program)) {
        if (
          statement.kind !== "assign" ||
          statement.type.kind !== "dyn" ||
          syntax.contains(statement.value, "assign")
        )
          continue;
        const [old, now] = [before.Γ.get(statement.name), after.Γ.get(statement.name)];
        if (old === undefined) continue;
        reassigned = true;
        if (now && sameType(old, now)) continue;
        return refuted({
          kind: "retyped",
          reason: `${showTerm(statement)} changes the variable's type`,
          expected: showType(old),
          actual: now && showType(now),
        });
      }
      return passed(reassigned);
    },
  }),
  theorem({
    id: "classes-are-declared",
    claim: "Every class that an accepted program names is in its class tree.",
    nonVacuousWhen: "the program names a class",
    over: sourcePrograms,
    check({ body }, { MT }) {
      const named = [...syntax.names(body, "class")];
      const stray = named.find((name) => !MT.classes.includes(name));
      return stray === undefined
        ? passed(named.length > 0)
        : refuted({ kind: "undeclared", reason: `${stray} is not declared` });
    },
  }),
];
