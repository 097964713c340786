import { metafunction } from "../../kernel/index.ts";
import { rttiOf, type Store } from "./heap.ts";
import { subtype } from "./subtyping.ts";
import type { Type } from "./syntax.ts";
import type { Value } from "./target.ts";

/** `IsUn v`. An exported function is a closure in Un. */
export const isUn = (v: Value): boolean => v.kind === "constant" || v.tag === "Un";

/** The u of `Tagged u d h`. As printed it is read from a field of d, and a primitive has no fields. */
export const taggedAs = metafunction(
  "Tagged",
  { from: "§4.2" },
  (d: Value, store: Store): Type | undefined => (d.kind === "location" ? rttiOf(d, store) : undefined),
);

/** `⟦t⟧ d h`, less the conjunct `Is u d h`, which HeapInv asks of every object in the heap. */
export function inhabits(d: Value, t: Type, store: Store): boolean {
  if (t.kind === "un") return isUn(d);
  const u = t.kind === "primitive" ? rttiOf(d, store) : taggedAs(d, store);
  return u !== undefined && subtype(u, t, store.S);
}
