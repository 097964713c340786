import { type Bug, given, spendFuel } from "../../kernel/index.ts";
import { ECase, EDyn, evaluate } from "./evaluation.ts";
import { firstMatch, instantiate, match } from "./matching.ts";
import { ArgumentFrame, SBeta, SCase, STestSucc, WApp } from "./reduction.ts";
import { isNumeral, isValue, Nat, syntax } from "./syntax.ts";
import { expression, skolems, TDyn } from "./typing.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "T-Dyn ignores the body's type, so tags can lie",
    caughtBy: ["soundness"],
    changes: [TDyn.without("e_body : T")],
  },
  {
    id: "2",
    summary: "T-Case tries only Nat for each pattern variable",
    caughtBy: ["checkers-agree"],
    changes: [skolems.replacedBy((variables) => [new Map(variables.map((name) => [name, Nat]))])],
  },
  {
    id: "3",
    summary: "Skolems are named after their variable, so a rebound X equals the outer X",
    caughtBy: ["checkers-agree"],
    changes: [skolems.wrappedBy((fresh) => (variables) => fresh(variables, 0))],
  },
  {
    id: "4",
    summary: "match does not compare the two bindings of a repeated variable",
    caughtBy: ["denotation"],
    changes: [match.without("a repeated variable matches equal types")],
  },
  {
    id: "5",
    summary: "E-Case does not apply σ to the branch",
    caughtBy: ["soundness"],
    changes: [
      ECase.replacedBy(({ selector, branches }) => {
        const packed = evaluate(selector);
        if (packed.kind !== "dynamic") return false;
        const branch = firstMatch(packed.tag, branches)?.branch;
        if (branch === undefined) return false;
        spendFuel();
        return evaluate(syntax.substitute(branch.body, branch.name, packed.body));
      }),
    ],
  },
  {
    id: "6",
    summary: "Type substitution goes under a branch that binds the variable again",
    caughtBy: ["preservation"],
    changes: [
      instantiate.replacedBy((term, σ) =>
        syntax.rewrite(term, (node) => (node.kind === "typeVar" ? (σ.get(node.name) ?? node) : node)),
      ),
    ],
  },
  {
    id: "7a",
    summary: "S-Case takes the last matching branch",
    caughtBy: ["agreement"],
    changes: [
      SCase.wrappedBy(
        (first) =>
          (term, ...rest) =>
            first({ ...term, branches: term.branches.toReversed() }, ...rest),
      ),
    ],
  },
  {
    id: "7b",
    summary: "S-TestSucc binds the number itself",
    caughtBy: ["agreement"],
    changes: [
      STestSucc.replacedBy(
        ({ nat, pred, ifSucc }) =>
          nat.kind === "succ" && isNumeral(nat) && syntax.substitute(ifSucc, pred, nat),
      ),
    ],
  },
  {
    id: "8",
    summary: "The argument frame is v(E), so a bad operator is noticed only after the argument has run",
    caughtBy: ["agreement"],
    changes: [
      ArgumentFrame.replacedBy(({ fun }) => isValue(fun)),
      WApp.wrappedBy(
        (early) =>
          (term, ...rest) =>
            given("the argument is a u", isValue(term.arg)) && early(term, ...rest),
      ),
    ],
  },
  {
    id: "9a",
    summary: "S-Beta accepts wrong as an argument",
    caughtBy: ["determinism"],
    changes: [
      SBeta.replacedBy(
        ({ fun, arg }) =>
          fun.kind === "lam" &&
          (isValue(arg) || arg.kind === "wrong") &&
          syntax.substitute(fun.body, fun.param, arg),
      ),
    ],
  },
  { id: "9b", summary: "E-Dyn packs wrong", caughtBy: ["agreement"], changes: [EDyn.without("w ≠ wrong")] },
  {
    id: "10",
    summary: "Unbound type variables are accepted as base types",
    caughtBy: ["soundness"],
    changes: [expression.without("FTV(e) = ∅")],
  },
];
