import type { Bug, Change } from "metacheck";
import { app, arrow, int, lam, typeVar } from "../common/syntax.ts";
import { eliminate, IApp, ILam, infer, isCopied, occurs } from "./inference.ts";
import { Let, LetFrame } from "./reduction.ts";

const table: [string, ...Change[]][] = [
  [
    "The domain of a λ is the type variable named after its parameter",
    ILam.wrappedBy((correct) => (term, ...rest) => {
      const type = correct(term, ...rest);
      return type && type.kind === "arrow" && arrow(typeVar(term.param), type.range);
    }),
  ],
  ["There is no value restriction", isCopied.replacedBy(() => true)],
  [
    "Operator and argument change roles in unification",
    IApp.replacedBy(({ fun, arg }, Γ, inference) => {
      const [F, A] = inference.holding(infer(fun, Γ, inference), () => infer(arg, Γ, inference));
      return inference.apply(A, F);
    }),
  ],
  ["There is no occurs check", occurs.replacedBy(() => false)],
  [
    "Elimination assumes a variable on the left of every equation",
    eliminate.wrappedBy((correct) => (equation, ...rest) => {
      if (equation[0].kind !== "typeVar") throw new Error("no clause of eliminate matches");
      return correct(equation, ...rest);
    }),
  ],
  [
    "The occurs check does not look inside function types",
    occurs.wrappedBy((correct) => (α, T) => T.kind !== "arrow" && correct(α, T)),
  ],
  [
    "let steps to an application",
    LetFrame.removed(),
    Let.replacedBy(({ name, bound, body }) => app(lam(name, int, body), bound)),
  ],
];

/** For these, the benchmark counts an exception as a counterexample. */
const mayThrow = [4, 5, 6];

export const bugs = table.map(([summary, ...changes], index): Bug => {
  const caughtBy = [mayThrow.includes(index + 1) ? "soundness-without-exceptions" : "soundness"];
  return { id: String(index + 1), summary, caughtBy, changes };
});
