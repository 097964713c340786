// Fig. 19.
import { judgment, premise } from "../../../kernel/index.ts";
import { show } from "../printer.ts";
import { type Expr, type Formula, pure, type Spec } from "../syntax.ts";
import { assert, type Claim } from "./assert.ts";
import { branch } from "./branch.ts";
import { evalC, nonNull } from "./eval.ts";
import { consolidate, describeHeap, heapRemAcc, heapRemPred, type Removal } from "./heap.ts";
import { addCheck, type Heap, Snapshot, type State, type Success, withoutHeaps } from "./state.ts";
import type { Term } from "./terms.ts";

/** The flag f? and the two heaps that chunks are taken from. Reads still see the heaps of σ. */
interface Remaining {
  readonly mayAssume: boolean;
  readonly hOpt: Heap;
  readonly h: Heap;
}

type Consumed = (σ: State, δ: Snapshot) => Success;
type PartConsumed = (σ: State, remaining: Remaining, δ: Snapshot) => Success;

export const consume = judgment<(φ: Spec, σ: State, Q: Consumed) => Success>("consume", {
  from: "Fig. 19",
  show: (_, φ) => `consume(σ, ${show(φ)}, Q)`,
});

export const consumePart = judgment<(φ: Formula, σ: State, remaining: Remaining, Q: PartConsumed) => Success>(
  "consume′",
  { from: "Fig. 19", show: (_, φ) => `consume′(σ, f?, h?, h, ${show(φ)}, Q)` },
);

export const ConsumePrecise = consume.rule("consume-precise", { on: "precise" }, ({ body }, σ1, Q) => {
  const σ2 = consolidate(σ1);
  return consumePart(body, σ2, { mayAssume: σ2.isImprecise, hOpt: σ2.hOpt, h: σ2.h }, (σ3, { hOpt, h }, δ) =>
    Q({ ...σ3, hOpt, h }, δ),
  );
});

export const ConsumeImprecise = consume.rule("consume-imprecise", { on: "imprecise" }, ({ body }, σ1, Q) => {
  const σ2 = consolidate(σ1);
  return consumePart(body, σ2, { mayAssume: true, hOpt: σ2.hOpt, h: σ2.h }, (σ3, _, δ) =>
    Q(withoutHeaps(σ3), Snapshot.pair(σ3.run.unit, δ)),
  );
});

/** eval-c(σ{isImprecise := f?}, e). It leaves the state as it was. */
function termOf(e: Expr, σ: State, { mayAssume }: Remaining): Term {
  return evalC(e, mayAssume === σ.isImprecise ? σ : { ...σ, isImprecise: mayAssume })[1];
}

/** The case for a symbolic value (e, t). */
function consumeTerm(claim: Claim, σ: State, location: Formula): void {
  const residual = assert(σ.isImprecise, σ.π, claim, location);
  for (const { e } of residual) addCheck(σ, location, pure(e));
  σ.run.obligations.push({ π: σ.π, goal: claim.t, residual: residual.map(({ t }) => t) });
}

/** What the cases for a predicate and for a field have in common. */
function consumeChunk(φ: Formula, σ: State, from: Remaining, remove: (h: Heap) => Removal, Q: PartConsumed) {
  const certain = remove(from.h);
  const optimistic = remove(from.hOpt);
  const δ = certain.δ ?? optimistic.δ;
  premise("chunk ∈ h, or σ.isImprecise", δ !== undefined || σ.isImprecise, φ, describeHeap(σ));
  if (δ === undefined) addCheck(σ, φ, φ);
  return Q(σ, { ...from, hOpt: optimistic.rest, h: certain.rest }, δ ?? new Snapshot());
}

consumePart.rule("consume-expr", { on: "pure" }, (φ, σ, remaining, Q) => {
  consumeTerm({ e: φ.expr, t: termOf(φ.expr, σ, remaining) }, σ, φ);
  return Q(σ, remaining, σ.run.unit);
});

export const ConsumePred = consumePart.rule("consume-pred", { on: "instance" }, (φ, σ, remaining, Q) => {
  const args = φ.args.map((e) => termOf(e, σ, remaining));
  return consumeChunk(φ, σ, remaining, (h) => heapRemPred(σ, h, φ.predicate, args), Q);
});

consumePart.rule("consume-acc", { on: "acc" }, (φ, σ, remaining, Q) => {
  const t = termOf(φ.receiver, σ, remaining);
  for (const { e } of assert(σ.isImprecise, σ.π, nonNull(φ.receiver, t), φ)) addCheck(σ, φ, pure(e));
  return consumeChunk(φ, σ, remaining, (h) => heapRemAcc(σ, h, φ.field, t), Q);
});

consumePart.rule("consume-and", { on: "both" }, ({ left, right }, σ1, remaining1, Q) =>
  consumePart(left, σ1, remaining1, (σ2, remaining2, δ1) =>
    consumePart(right, σ2, remaining2, (σ3, remaining3, δ2) => Q(σ3, remaining3, Snapshot.pair(δ1, δ2))),
  ),
);

consumePart.rule("consume-cond", { on: "conditional" }, ({ test, yes, no }, σ1, remaining, Q) =>
  branch(
    σ1,
    { e: test, t: termOf(test, σ1, remaining) },
    (σ2) => consumePart(yes, σ2, remaining, Q),
    (σ2) => consumePart(no, σ2, remaining, Q),
  ),
);
