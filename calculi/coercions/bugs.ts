import { type Bug, reject } from "../../kernel/index.ts";
import { CArrow, CCheck, coercionTyping } from "./coercion-typing.ts";
import { FV } from "./context.ts";
import { closureCondition, contract } from "./inference/closure.ts";
import { bit, onlyHead } from "./inference/flow-graph.ts";
import { generalise } from "./inference/generalisation.ts";
import { assign, R1 } from "./inference/solving.ts";
import { ECheck, ECheckFail, ECompose } from "./reduction.ts";
import { compose } from "./syntax.ts";
import { freshSum, reachable } from "./type-graph.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "C-Arrow is covariant on the left",
    caughtBy: ["preservation"],
    changes: [
      CArrow.replacedBy(({ domain, range }, Γ) => {
        const [c, d] = [coercionTyping(domain, Γ), coercionTyping(range, Γ)];
        return { from: Γ.make("procedure", [c.from, d.from]), to: Γ.make("procedure", [c.to, d.to]) };
      }),
    ],
  },
  {
    id: "2",
    summary: "C-Check gives any type with its tag, not the sum's own summand",
    caughtBy: ["preservation"],
    changes: [
      CCheck.replacedBy(({ tag }, { make }) => ({
        from: freshSum(make, tag).sum,
        to: freshSum(make, tag).summand,
      })),
    ],
  },
  {
    id: "3",
    summary: "A check strips any tag",
    caughtBy: ["preservation"],
    changes: [ECheck.without("tc = tc′"), ECheckFail.removed()],
  },
  {
    id: "4",
    summary: "d ∘ c runs d first",
    caughtBy: ["progress"],
    changes: [
      ECompose.wrappedBy((rule) => (M, state, frames) => {
        const { coercion: c } = M;
        return c.kind === "compose" && rule({ ...M, coercion: compose(c.first, c.second) }, state, frames);
      }),
    ],
  },
  {
    id: "5",
    summary: "Gen ignores the type variables in the signatures of coercion parameters",
    caughtBy: ["preservation"],
    changes: [FV.wrappedBy((free) => (Γ) => free({ ...Γ, signatures: [] }))],
  },
  {
    id: "6a",
    summary: "Closure follows edges forwards only, so it relates a constructor only to a use of it",
    caughtBy: ["inference-sound"],
    changes: [
      closureCondition.wrappedBy(
        (equations) => (tc, a, b) =>
          ((a.built & b.used) | (b.built & a.used)) & bit[tc] ? equations(tc, a, b) : [],
      ),
    ],
  },
  {
    id: "6b",
    summary: "Closure makes one pass, and drops the equations that its own unifications call for",
    caughtBy: ["inference-sound"],
    changes: [contract.wrappedBy((unify) => (equation) => unify(equation, []))],
  },
  {
    id: "7",
    summary: "Unification keeps the occurs check",
    caughtBy: ["liberal"],
    changes: [
      assign.wrappedBy((unchecked) => (α, head, graph) => {
        unchecked(α, head, graph);
        if (reachable(α.args).has(α)) reject("α does not occur in τ");
      }),
    ],
  },
  {
    id: "8",
    summary: "R1 ignores the variables among the sources",
    caughtBy: ["polymorphically-safe-faithful"],
    changes: [R1.replacedBy((src) => onlyHead(src & ~bit.variable))],
  },
  {
    id: "9",
    summary: "R2 is tried before R1",
    caughtBy: ["safe-when-sources-settle"],
    changes: [
      R1.wrappedBy(
        (rule) => (src, snk, policy) => !(policy === "aggressive" && onlyHead(snk)) && rule(src, snk, policy),
      ),
    ],
  },
  {
    id: "10",
    summary: "Stage 7 abstracts coercions over a term that is not a value",
    caughtBy: ["keeps-failures"],
    changes: [generalise.without("the bound term is a syntactic value")],
  },
];
