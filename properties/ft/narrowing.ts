import { stronger } from "../../calculi/ft/consistency.ts";
import { bind, showContext } from "../../calculi/ft/context.ts";
import { showType } from "../../calculi/ft/printer.ts";
import type { Checked } from "../../calculi/ft/programs.ts";
import { accesses, formalsOf, isRef, type Program, ref, sameType } from "../../calculi/ft/syntax.ts";
import { subtype, wellFormed } from "../../calculi/ft/types.ts";
import { typing } from "../../calculi/ft/typing.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { passed, refuted, type Theorem, theorem } from "../schemas/index.ts";

/** Method bodies are the open terms of a program. Each is typed again with one formal at a subtype. */
export function narrowing(id: string, terms: string, over: Domain<Program, Checked>): Theorem {
  return theorem({
    id,
    claim: `${terms} keeps its type under a stronger context, and leaves a stronger one.`,
    nonVacuousWhen: "a formal of some method has a proper subtype",
    over,
    check({ classes }, { CT }, trial) {
      const methods = classes.flatMap((declared) => declared.methods);
      if (methods.length === 0) return passed(false);
      const types = CT.names
        .flatMap((C) => CT.names.flatMap((D) => accesses.map((k) => ref(k, D, C))))
        .filter((T) => wellFormed(T, CT));
      let tested = false;
      for (const M of trial.some(methods, 2)) {
        const Δ = new Map(formalsOf(M).map(([x, { input }]) => [x, input]));
        const usual = typing(M.body, Δ, CT, M.result);
        for (const [x, T] of Δ) {
          const subtypes = isRef(T) ? types.filter((S) => !sameType(S, T) && subtype(S, T, CT)) : [];
          for (const S of trial.some(subtypes, 3)) {
            tested = true;
            const narrowed = typing.attempt(M.body, bind(Δ, x, S), CT, M.result);
            if (narrowed && sameType(narrowed.type, usual.type) && stronger(narrowed.Δ, usual.Δ, CT))
              continue;
            return refuted({
              kind: narrowed ? "weaker result" : "no type",
              reason: `the body of ${M.name} loses its typing when ${x} has the stronger type ${showType(S)}`,
              expected: `${showType(usual.type)} ⊣ ${showContext(usual.Δ, showType)}, or a stronger context`,
              actual: narrowed
                ? `${showType(narrowed.type)} ⊣ ${showContext(narrowed.Δ, showType)}`
                : "no type",
            });
          }
        }
      }
      return passed(tested);
    },
  });
}
