// produce (Fig. 6) and well-formed (Fig. 23).
import { judgment, metafunction } from "../../../kernel/index.ts";
import { show } from "../printer.ts";
import type { Formula, Spec } from "../syntax.ts";
import { branch } from "./branch.ts";
import { evalAll, evalP, freshField } from "./eval.ts";
import { disjointUnion } from "./heap.ts";
import { type Continuation, pcAdd, type Snapshot, type State, type Success } from "./state.ts";
import { differs, nullTerm } from "./terms.ts";

export const produce = judgment<(φ: Formula | Spec, σ: State, δ: Snapshot, Q: Continuation) => Success>(
  "produce",
  { from: "Fig. 6", show: (_, φ) => `produce(σ, ${show(φ)}, δ, Q)` },
);

produce.rule("produce-precise", { on: "precise" }, ({ body }, σ, δ, Q) => produce(body, σ, δ, Q));

produce.rule("produce-imprecise", { on: "imprecise" }, ({ body }, σ, δ, Q) =>
  produce(body, { ...σ, isImprecise: true }, δ.second, Q),
);

produce.rule("produce-expr", { on: "pure" }, ({ expr }, σ1, _δ, Q) => {
  const [σ2, t] = evalP(expr, σ1);
  return Q(pcAdd(σ2, t));
});

produce.rule("produce-pred", { on: "instance" }, (φ, σ1, δ, Q) => {
  const [σ2, args] = evalAll(evalP, φ.args, σ1);
  return Q(disjointUnion(σ2, { kind: "predicate", name: φ.predicate, args, snapshot: δ }, φ));
});

produce.rule("produce-acc", { on: "acc" }, (φ, σ1, δ, Q) => {
  const [σ2, t] = evalP(φ.receiver, σ1);
  const value = δ.value(σ2.run.declarations.typeOfField(φ.field), () => freshField(σ2, φ));
  const σ3 = disjointUnion(σ2, { kind: "field", name: φ.field, receiver: t, value }, φ);
  return Q(pcAdd(σ3, differs(t, nullTerm)));
});

produce.rule("produce-and", { on: "both" }, ({ left, right }, σ1, δ, Q) =>
  produce(left, σ1, δ.first, (σ2) => produce(right, σ2, δ.second, Q)),
);

produce.rule("produce-cond", { on: "conditional" }, ({ test, yes, no }, σ1, δ, Q) => {
  const [σ2, t] = evalP(test, σ1);
  return branch(
    σ2,
    { e: test, t },
    (σ3) => produce(yes, σ3, δ, Q),
    (σ3) => produce(no, σ3, δ, Q),
  );
});

export const wellFormed = metafunction(
  "well-formed",
  { from: "Fig. 23" },
  (φ: Spec, σ1: State, δ: Snapshot, Q: Continuation): Success =>
    produce(φ, σ1, δ, (σ2) => produce(φ, { ...σ1, π: σ2.π }, δ, Q)),
);
