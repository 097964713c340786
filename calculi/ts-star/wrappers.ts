import { defined, judgment, LimitError, metafunction, premise, reject } from "../../kernel/index.ts";
import {
  allocate,
  closureAt,
  constructorOf,
  type Fields,
  fetch,
  newRecord,
  objectAt,
  rttiOf,
  type Store,
  type Stored,
} from "./heap.ts";
import { showCode, showType } from "./printer.ts";
import { type Arrow, any, arrow, record, sameType, type Type, un } from "./syntax.ts";
import { boundary, type Code, call, constant, type Location, named, Q, type Value } from "./target.ts";

// The paper gives wrap in prose alone.
const prose = { from: "§3.2", ours: true };

/** One wrap in progress: a heap of its own to allocate in, and the objects that it is inside. */
interface Copy extends Store {
  readonly heap: Stored[];
  readonly inside: { readonly address: number; readonly type: Type }[];
}

/** A copy unshares objects, so it can be exponentially larger than the original. */
const mostObjects = 100_000;

/** Copies the fields of l. Copying a cycle would exhaust the stack, which is how `Q.die` fails too. */
function within(l: Location, type: Type, copy: Copy, fields: () => [string, Value][]): Fields {
  if (copy.inside.some((outer) => outer.address === l.address && sameType(outer.type, type)))
    reject("the object is not cyclic");
  if (copy.heap.length > mostObjects) throw new LimitError(`a wrap made more than ${mostObjects} objects`);
  copy.inside.push({ address: l.address, type });
  const copied = new Map(fields());
  copy.inside.pop();
  return copied;
}

const x = named("x");

/** Exports a value to the context. */
export const down = judgment<(v: Value, copy: Copy) => Value>("down", {
  ...prose,
  show: (w, v) => `down(${showCode(v)}) = ${showCode(w)}`,
});

down.rule("Down-Un", {}, (v) => (v.kind === "constant" || v.tag === "Un") && v);

export const DownObject = down.rule("Down-Object", { on: "location" }, (l, copy) => {
  const object = objectAt(copy, l);
  if (object === undefined) return false;
  const fields = within(l, un, copy, () => [...object.fields].map(([name, v]) => [name, down(v, copy)]));
  return allocate(copy.heap, { kind: "object", rtti: undefined, fields });
});

/** `λx. down(f (up x))` */
export const DownFunction = down.rule("Down-Function", { on: "location" }, (f, copy) => {
  const rtti = closureAt(copy, f)?.rtti;
  if (rtti === undefined) return false;
  const body = boundary("typed", Q("wrap", rtti.range, un, call("T", f, Q("wrap", un, rtti.domain, x))));
  return allocate(copy.heap, { kind: "closure", rtti: undefined, param: "x", body });
});

/** Imports a value of the context at a type. */
export const up = judgment<(t: Type, w: Value, copy: Copy) => Value>("up", {
  ...prose,
  show: (v, t, w) => `up(${showType(t)}, ${showCode(w)}) = ${showCode(v)}`,
});

up.rule("Up-Un", { on: "un" }, (_, w) => w);

up.rule("Up-Primitive", { on: "primitive" }, (t, w, copy) => {
  premise("w is a t", sameType(rttiOf(w, copy) ?? un, t));
  return w;
});

up.rule("Up-Any", { on: "any" }, (_, w, copy) => {
  if (w.kind === "constant") return w;
  const stored = defined("w is allocated", fetch(copy, w));
  if (stored.kind === "closure") return up(arrow(any, any), w, copy);
  const fields = within(w, any, copy, () => [...stored.fields].map(([name, v]) => [name, up(any, v, copy)]));
  return newRecord(copy.heap, fields, record([]));
});

function importField(name: string, t: Type, fields: Fields, copy: Copy): [string, Value] {
  return [name, up(t, defined("w has the field", fields.get(name)), copy)];
}

up.rule("Up-Record", { on: "record" }, (t, w, copy) => {
  const { fields } = defined("w is an object", objectAt(copy, w));
  return (
    w.kind === "location" &&
    newRecord(
      copy.heap,
      within(w, t, copy, () => t.fields.map(({ name, type }) => importField(name, type, fields, copy))),
      t,
    )
  );
});

up.rule("Up-Data", { on: "data" }, (T, w, copy) => {
  const object = defined("w is an object", objectAt(copy, w));
  const D = defined("w.c names a constructor", constructorOf(object, copy.S));
  premise("it is a constructor of T", D.result === T.name);
  const imported = (): [string, Value][] => [
    ["c", constant(D.name)],
    ...D.params.map((t, i) => importField(String(i), t, object.fields, copy)),
  ];
  return (
    w.kind === "location" &&
    allocate(copy.heap, { kind: "object", rtti: T, fields: within(w, T, copy, imported) })
  );
});

/** What an imported function does with the result of the context's function. */
export const importResult = metafunction(
  "import a result",
  prose,
  (result: Code, { range }: Arrow): Code => Q("wrap", un, range, result),
);

/** `λx. up(w (down x))` */
export const UpFunction = up.rule("Up-Function", { on: "arrow" }, (t, w, copy) => {
  premise("w is a function", closureAt(copy, w) !== undefined);
  const result = boundary("untyped", call("U", w, boundary("typed", Q("wrap", t.domain, un, x))));
  return allocate(copy.heap, { kind: "closure", rtti: t, param: "x", body: importResult(result, t) });
});

/** `⟨wrap t⟩v = up(t, down(v))`, with the heap that results. It fails as a rule does. */
export function wrap(v: Value, t: Type, store: Store): { value: Value; store: Store } {
  const copy: Copy = { S: store.S, heap: [...store.heap], inside: [] };
  const value = up(t, down(v, copy), copy);
  return { value, store: copy.heap.length === store.heap.length ? store : { S: copy.S, heap: copy.heap } };
}
