import { constructorOf, fetch, locationOf, type Store, type Stored } from "../../calculi/ts-star/heap.ts";
import { tsStar } from "../../calculi/ts-star/index.ts";
import { showCode, showContents } from "../../calculi/ts-star/printer.ts";
import { step } from "../../calculi/ts-star/reduction.ts";
import { type Coercion, fieldOf, type Query, type Type } from "../../calculi/ts-star/syntax.ts";
import { TagRec } from "../../calculi/ts-star/tags.ts";
import { type Code, constant, isValue, type Operation, write } from "../../calculi/ts-star/target.ts";
import { DownObject } from "../../calculi/ts-star/wrappers.ts";
import { mentionsUn } from "../../generators/ts-star/types.ts";
import { type Configuration, fired } from "../../kernel/index.ts";
import { invariant, type Violation } from "../schemas/index.ts";
import { redexOf } from "./focus.ts";
import { retagged } from "./heap-invariants.ts";
import { inContexts } from "./safety.ts";
import { hasShape, isPlainlyTaggable, isShallow } from "./shapes.ts";

type State = Configuration<Code, Store>;

/** Performs another operation on the same value and types. Undefined if it dies. */
function perform(operator: Query | Coercion, s: Operation, store: Store): State | undefined {
  const [taken] = step.successors({ ...s, operator }, store);
  return taken?.error ? undefined : taken;
}

function answer(query: Query, s: Operation, store: Store): boolean {
  const result = perform(query, s, store)?.term;
  return result?.kind === "constant" && result.value === true;
}

/** Puts every query and coercion that a run reaches to the test, whichever of them the program wrote. */
const atOperations =
  (fault: (s: Operation, store: Store) => string | undefined) =>
  ({ term, state }: State): Violation | undefined => {
    const s = redexOf(term);
    if (s.kind !== "Q") return undefined;
    const reason = fault(s, state);
    return reason === undefined
      ? undefined
      : { kind: reason, reason, actual: `${showCode(s)}, on ${showContents(s.operand, state)}` };
  };

function taggingFault(s: Operation, store: Store): string | undefined {
  const tagged = perform("setTag", s, store);
  if (answer("canTag", s, store) !== (tagged !== undefined)) return "canTag and setTag disagree";
  if (tagged === undefined) {
    if (answer("isTag", s, store)) return "isTag is true, but setTag dies";
    const isDue = s.from.kind !== "un" && isValue(s.operand) && isPlainlyTaggable(s.operand, s.to, store);
    return isDue ? "setTag dies on a value whose contents have the type" : undefined;
  }
  if (s.from.kind === "un" || s.to.kind === "un") return "setTag succeeds from or to un";
  if (tagged.term !== s.operand) return "setTag returns another value";
  if (retagged(tagged.state, store).length > 0 && mentionsUn(s.to, store.S))
    return "setTag retags at a type that holds un";
  return answer("isTag", s, tagged.state) ? undefined : "isTag is false after setTag";
}

/** Whether w has the contents of v, as far as the type t lists them. Functions are compared by kind alone. */
function isCopy(w: Code, v: Code, t: Type | undefined, store: Store): boolean {
  if (!isValue(w) || w.kind === "constant")
    return w.kind === "constant" && v.kind === "constant" && w.value === v.value;
  if (v.kind === "location" && v.address === w.address) return v.tag === "Un";
  const [copy, original] = [fetch(store, w), fetch(store, v)];
  if (copy?.kind !== "object" || original?.kind !== "object") return copy?.kind === original?.kind;
  const isPartial = t?.kind === "record" || copy.rtti?.kind === "data";
  if (!isPartial && copy.fields.size !== original.fields.size) return false;
  const params = copy.rtti?.kind === "data" ? constructorOf(copy, store.S)?.params : undefined;
  return [...copy.fields].every(([name, part]) => {
    const source = original.fields.get(name);
    return (
      source !== undefined && isCopy(part, source, fieldOf(t, name)?.type ?? params?.[Number(name)], store)
    );
  });
}

function wrappingFault(s: Operation, store: Store): string | undefined {
  const wrapped = perform("wrap", s, store);
  if (answer("canWrap", s, store) !== (wrapped !== undefined)) return "canWrap and wrap disagree";
  if (
    isValue(s.operand) &&
    isShallow(s.operand, store) &&
    hasShape(s.operand, s.to, store) !== (wrapped !== undefined)
  )
    return wrapped ? "wrap accepts a value of another shape" : "wrap dies on a value of the right shape";
  if (wrapped === undefined) return undefined;
  if (store.heap.some((stored, address) => wrapped.state.heap[address] !== stored))
    return "wrap changes an existing object";
  return isCopy(wrapped.term, s.operand, s.to, wrapped.state)
    ? undefined
    : "the result of wrap is not a fresh copy";
}

/** For each read-only field of a new or changed object, a dynamic write of the value that it holds already. */
function writesToReadOnly({ heap }: Store, before: readonly Stored[]): Code[] {
  return heap.flatMap((stored, address) => {
    if (stored === before[address] || stored.kind !== "object" || stored.rtti?.kind !== "record") return [];
    return stored.rtti.fields.flatMap(({ name, access }) => {
      const content = access === "r" && stored.fields.get(name);
      return content ? write("A", locationOf(address, stored), constant(name), content) : [];
    });
  });
}

export const coercions = [
  invariant(tsStar, {
    ...inContexts,
    id: "read-only",
    from: "§3.2",
    claim: "A dynamic write to a read-only field dies.",
    nonVacuousWhen: "some object has a read-only field",
    nonVacuous: ({ last }) => writesToReadOnly(last.state, []).length > 0,
    ofStep({ state }, from) {
      if (state.heap === from.state.heap) return undefined;
      const allowed = writesToReadOnly(state, from.state.heap).find(
        (s) => !step.successors(s, state)[0]?.error,
      );
      return (
        allowed && {
          kind: "written",
          reason: "a read-only field can be written",
          expected: "die",
          actual: showCode(allowed),
        }
      );
    },
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "tagging",
    from: "§3.2",
    claim:
      "canTag is true exactly when setTag succeeds, as it does if isTag is true or the contents plainly fit. setTag then returns the same value, and isTag is true of it.",
    nonVacuousWhen: "a record can be retagged",
    nonVacuous: () => fired(TagRec),
    ofState: atOperations(taggingFault),
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "wrapping",
    claim:
      "canWrap is true exactly when wrap succeeds, as it does on acyclic values of the right shape. wrap then returns a fresh copy, and changes nothing else.",
    nonVacuousWhen: "an object can be copied",
    nonVacuous: () => fired(DownObject),
    ofState: atOperations(wrappingFault),
  }),
];
