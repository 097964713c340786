import {
  constructorOf,
  fetch,
  type HeapObject,
  objectAt,
  rttiOf,
  type Store,
} from "../../calculi/ts-star/heap.ts";
import { subtype, unFree } from "../../calculi/ts-star/subtyping.ts";
import { fieldOf, sameField, sameType, type Type } from "../../calculi/ts-star/syntax.ts";
import type { Code, Value } from "../../calculi/ts-star/target.ts";

// Soundness cannot see a coercion that dies too often. These predicates say when one must not.

/** Whether setTag has only to add fields to RTTIs, and meets no record twice. */
export function isPlainlyTaggable(v: Value, t: Type, store: Store, met = new Set<HeapObject>()): boolean {
  const [rtti, object] = [rttiOf(v, store), objectAt(store, v)];
  if (rtti && subtype(rtti, t, store.S)) return true;
  if (!object || met.has(object) || rtti?.kind !== "record" || t.kind !== "record") return false;
  if (!unFree(rtti, store.S) || !unFree(t, store.S)) return false;
  met.add(object);
  return t.fields.every((f) => {
    const [known, content] = [fieldOf(rtti, f.name), object.fields.get(f.name)];
    return (
      (!known || sameField(f, known)) &&
      content !== undefined &&
      isPlainlyTaggable(content, f.type, store, met)
    );
  });
}

/** Whether every path from v is short, so that there is no cycle. */
export function isShallow(v: Code, store: Store, depth = 5): boolean {
  const object = objectAt(store, v);
  return (
    !object || (depth > 0 && [...object.fields.values()].every((part) => isShallow(part, store, depth - 1)))
  );
}

/** Whether the contents of an acyclic value have the form of t, whatever its tags say. */
export function hasShape(v: Value | undefined, t: Type, store: Store): boolean {
  if (v === undefined) return false;
  const object = objectAt(store, v);
  switch (t.kind) {
    case "any":
    case "un":
      return true;
    case "primitive":
      return v.kind === "constant" && sameType(rttiOf(v, store) ?? t, t);
    case "arrow":
      return fetch(store, v)?.kind === "closure";
    case "record":
      return (
        object !== undefined &&
        t.fields.every(({ name, type }) => hasShape(object.fields.get(name), type, store))
      );
    case "data": {
      const D = object && constructorOf(object, store.S);
      return (
        D?.result === t.name &&
        D.params.every((type, i) => hasShape(object?.fields.get(String(i)), type, store))
      );
    }
  }
}
