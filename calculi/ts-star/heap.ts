import { metafunction } from "../../kernel/index.ts";
import {
  type Arrow,
  bool,
  type Constructor,
  primitive,
  record,
  type Signature,
  type Type,
} from "./syntax.ts";
import type { Code, Location, Value } from "./target.ts";

export type Fields = ReadonlyMap<string, Value>;

/** A record or a datum. What the context owns has no RTTI. */
export interface HeapObject {
  readonly kind: "object";
  readonly rtti: Type | undefined;
  readonly fields: Fields;
}

export interface Closure {
  readonly kind: "closure";
  readonly rtti: Arrow | undefined;
  readonly param: string;
  readonly body: Code;
}

/** A hoisted local variable. */
export interface Slot {
  readonly kind: "cell";
  readonly value: Value | undefined;
}

export type Stored = HeapObject | Closure | Slot;

export interface Store {
  readonly S: Signature;
  readonly heap: readonly Stored[];
}

export function fetch({ heap }: Store, v: Code): HeapObject | Closure | undefined {
  const stored = v.kind === "location" ? heap[v.address] : undefined;
  return stored?.kind === "cell" ? undefined : stored;
}

export function objectAt(store: Store, v: Code): HeapObject | undefined {
  const stored = fetch(store, v);
  return stored?.kind === "object" ? stored : undefined;
}

export function closureAt(store: Store, v: Code): Closure | undefined {
  const stored = fetch(store, v);
  return stored?.kind === "closure" ? stored : undefined;
}

/** The constructor that an object names in its field c. */
export function constructorOf({ fields }: HeapObject, S: Signature): Constructor | undefined {
  const c = fields.get("c");
  return S.find(({ name }) => c?.kind === "constant" && c.value === name);
}

export const replaced = ({ S, heap }: Store, address: number, stored: Stored): Store => ({
  S,
  heap: heap.with(address, stored),
});

export function locationOf(address: number, { kind, rtti }: HeapObject | Closure): Location {
  return { kind: "location", address, tag: rtti === undefined ? "Un" : kind === "object" ? "Ref" : "Abs" };
}

/** Adds to a heap that the caller has copied. */
export const allocate = (heap: Stored[], stored: HeapObject | Closure): Location =>
  locationOf(heap.push(stored) - 1, stored);

const [string, number] = [primitive("string"), primitive("number")];

/** A primitive's RTTI is its type. */
export function rttiOf(v: Value, store: Store): Type | undefined {
  if (v.kind === "location") return fetch(store, v)?.rtti;
  return typeof v.value === "boolean" ? bool : typeof v.value === "string" ? string : number;
}

/**
 * `record(f̄ : s̄, t)`. It sets the field "rtti" last, so a field of that name is lost. An empty record stands
 * for the representation of t that takes its place.
 */
export const newRecord = metafunction(
  "record",
  { from: "Fig. 2" },
  (heap: Stored[], fields: Fields, rtti: Type): Location => {
    if (!fields.has("rtti")) return allocate(heap, { kind: "object", rtti, fields });
    const representation = allocate(heap, { kind: "object", rtti: record([]), fields: new Map() });
    return allocate(heap, { kind: "object", rtti, fields: new Map(fields).set("rtti", representation) });
  },
);
