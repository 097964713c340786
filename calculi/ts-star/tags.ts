import { given, judgment, metafunction } from "../../kernel/index.ts";
import { objectAt, replaced, rttiOf, type Store } from "./heap.ts";
import { showCode, showType } from "./printer.ts";
import { subtype, unFree } from "./subtyping.ts";
import type { Signature, Type } from "./syntax.ts";
import type { Value } from "./target.ts";

// The paper gives these operations in prose alone.
const prose = { from: "§3.2", ours: true };

/** Whether the RTTI of v exists and is a subtype of t. */
export function isTagged(v: Value, t: Type, store: Store): boolean {
  const rtti = rttiOf(v, store);
  return rtti !== undefined && subtype(rtti, t, store.S);
}

/** `Q.isTag(⟨t′⟩, ⟨t⟩)(v)`. Unlike canTag, the text makes no exception for a t′ of un. */
export const isTag = metafunction("isTag", prose, (v: Value, _from: Type, t: Type, store: Store): boolean =>
  isTagged(v, t, store),
);

/** The RTTI of a record that has passed the test for t. In §2.4 it becomes t. */
export const retag = metafunction(
  "new RTTI",
  { from: "§2.4", ours: true },
  (_old: Type, t: Type, _S: Signature): Type | undefined => t,
);

/** The heap once v has been tagged as a t. */
export const setTag = judgment<(v: Value, t: Type, store: Store) => Store>("setTag", {
  ...prose,
  show: (_, v, t) => `${showCode(v)} can be tagged ${showType(t)}`,
});

export const TagSub = setTag.rule(
  "Tag-Sub",
  {},
  (v, t, store) => given("RTTI(v) <: t", isTagged(v, t, store)) && store,
);

/** Tags the content of one field. */
export const tagField = metafunction(
  "tag a field",
  prose,
  (v: Value, t: Type, store: Store): Store | undefined => setTag.attempt(v, t, store),
);

export const TagRec = setTag.rule("Tag-Rec", { on: "location" }, (v, t, before) => {
  const object = objectAt(before, v);
  if (object?.rtti?.kind !== "record" || t.kind !== "record" || !given("unFree(t)", unFree(t, before.S)))
    return false;
  let store: Store | undefined = before;
  for (const { name, type } of t.fields) {
    const content = object.fields.get(name);
    store = content && tagField(content, type, store);
    if (store === undefined) return false;
  }
  // A field may lead back to v, so its RTTI is read again.
  const rtti = retag(rttiOf(v, store) ?? object.rtti, t, store.S);
  return rtti && replaced(store, v.address, { ...object, rtti });
});
