// Symbolic heaps: lookup, ⊎, consolidation, and the removal functions of Fig. 20.
import { metafunction, premise } from "../../../kernel/index.ts";
import { logic, showFormula } from "../../../kernel/logic/index.ts";
import type { Formula } from "../syntax.ts";
import { check } from "./assert.ts";
import type { Path } from "./path.ts";
import { type Chunk, type FieldChunk, type Heap, pcAdd, Snapshot, type State } from "./state.ts";
import { differs, nullTerm, type Term } from "./terms.ts";

const isField = (chunk: Chunk): chunk is FieldChunk => chunk.kind === "field";
const argsOf = (chunk: Chunk): readonly Term[] => (isField(chunk) ? [chunk.receiver] : chunk.args);

function findChunk(h: Heap, π: Path, kind: Chunk["kind"], name: string, args: readonly Term[]) {
  return h.find(
    (chunk) =>
      chunk.kind === kind &&
      chunk.name === name &&
      argsOf(chunk).every((r, index) => π.proves(logic.equal(r, args[index] ?? r))),
  );
}

/** The value of a chunk f(r; δ) in h with π ⇒ r = t. */
export function valueIn(h: Heap, π: Path, f: string, t: Term): Term | undefined {
  const chunk = findChunk(h, π, "field", f, [t]);
  return chunk && isField(chunk) ? chunk.value : undefined;
}

/** For an error message: what the state does hold. */
export function describeHeap({ h, hOpt }: State): () => string[] {
  const showChunk = (chunk: Chunk): string => {
    const args = argsOf(chunk).map((arg) => showFormula(arg));
    return isField(chunk) ? `acc(${args[0]}.${chunk.name})` : `acc(${chunk.name}(${args.join(", ")}))`;
  };
  return () => [`the state holds ${[...h, ...hOpt].map(showChunk).join(" && ") || "no permission"}`];
}

export const disjointUnion = metafunction(
  "⊎",
  { from: "§3.2.5" },
  (σ: State, chunk: Chunk, at: Formula): State => {
    // An inconsistent π proves all chunks equal, which is no reason to fail.
    const isHeld =
      !σ.π.isInconsistent && findChunk(σ.h, σ.π, chunk.kind, chunk.name, argsOf(chunk)) !== undefined;
    σ.run.repeatsInstance ||= isHeld && chunk.kind === "predicate";
    premise("chunk ∉ h", !isHeld, at, describeHeap(σ));
    return { ...σ, h: [...σ.h, chunk] };
  },
);

/** The chunks of h are separate, so receivers of one field differ. None is null. */
export const consolidate = metafunction("consolidate", { from: "§A.3", ours: true }, (σ: State): State => {
  const chunks = σ.h.filter(isField);
  let result = σ;
  for (const [index, { name, receiver }] of chunks.entries()) {
    const others = chunks.slice(0, index).filter((other) => other.name === name);
    for (const r of [nullTerm, ...others.map((other) => other.receiver)])
      result = pcAdd(result, differs(receiver, r));
  }
  return result;
});

/** What is left of a heap, and the snapshot of the chunk if it was there. */
export interface Removal {
  readonly rest: Heap;
  readonly δ: Snapshot | undefined;
}

export const heapRemPred = metafunction(
  "heap-rem-pred",
  { from: "Fig. 20" },
  ({ π }: State, h: Heap, p: string, args: readonly Term[]): Removal => {
    const found = findChunk(h, π, "predicate", p, args);
    if (found?.kind !== "predicate") return { rest: [], δ: undefined };
    return { rest: h.filter((chunk) => chunk !== found), δ: found.snapshot };
  },
);

export const heapRemAcc = metafunction(
  "heap-rem-acc",
  { from: "Fig. 20" },
  ({ isImprecise, π }: State, h: Heap, f: string, t: Term): Removal => {
    const rest = h.filter(
      (chunk) =>
        !isField(chunk) || chunk.name !== f || !check(isImprecise, π, logic.equal(t, chunk.receiver)),
    );
    const value = valueIn(h, π, f, t);
    return value ? { rest, δ: Snapshot.of(value) } : { rest: rest.filter(isField), δ: undefined };
  },
);
