import { compatible, splitPermission } from "../../calculi/ft/permissions.ts";
import { showPermission } from "../../calculi/ft/printer.ts";
import type { Permission } from "../../calculi/ft/syntax.ts";
import { Model } from "../../generators/ft/model.ts";
import { passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { lemmas } from "./lemmas.ts";
import { prove } from "./proof.ts";
import { questions } from "./questions.ts";

export const algebraLemmas: Theorem[] = lemmas.map((lemma) =>
  theorem({
    ...lemma,
    prove: () => prove(lemma),
    over: questions,
    check(_, { CT, types }) {
      const result = lemma.test((operation, left, right) => operation(left, right, CT), types);
      return typeof result === "string" ? refuted({ kind: result, reason: result }) : passed(result);
    },
  }),
);

const describe = (residual: Permission | undefined, coexist: boolean): string =>
  `${residual ? `the residual ${showPermission(residual)}` : "no split"}, and ${coexist ? "" : "not "}compatible`;

export const algebraOracle = theorem({
  id: "algebra-oracle",
  claim: "Splitting and compatibility agree with their closed forms.",
  nonVacuousWhen: "the guarantees of P₁ and P₂ differ",
  over: questions,
  check({ classes }, { CT, types: [P1, P2] }) {
    const model = new Model(classes);
    const expected = describe(model.residual(P1, P2), model.coexist(P1, P2));
    const actual = describe(splitPermission.attempt(P1, P2, CT), compatible(P1, P2, CT));
    if (actual === expected) return passed(P1.guarantee !== P2.guarantee);
    return refuted({
      kind: "disagreement",
      reason: "the rules and the closed form disagree on P₁ and P₂",
      expected,
      actual,
    });
  },
});
