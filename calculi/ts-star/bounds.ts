import { metafunction } from "../../kernel/index.ts";
import { subtype } from "./subtyping.ts";
import { any, arrow, type Field, fieldOf, record, type Signature, sameType, type Type } from "./syntax.ts";

type Bound = (t: Type, u: Type, S: Signature) => Type | undefined;

function boundOfFields(f: Field, g: Field, bound: Bound, S: Signature): Field | undefined {
  if (f.access !== g.access) return undefined;
  if (f.access === "w") return sameType(f.type, g.type) ? f : undefined;
  const type = bound(f.type, g.type, S);
  return type && { ...f, type };
}

function boundOfArrows(t: Type, u: Type, [inward, outward]: [Bound, Bound], S: Signature): Type | undefined {
  if (t.kind !== "arrow" || u.kind !== "arrow") return undefined;
  const [domain, range] = [inward(t.domain, u.domain, S), outward(t.range, u.range, S)];
  return domain && range && arrow(domain, range);
}

/** The greatest common subtype, if there is one. */
export const meet = metafunction<Bound>("meet", { ours: true }, (t, u, S): Type | undefined => {
  if (subtype(t, u, S)) return t;
  if (subtype(u, t, S)) return u;
  if (t.kind !== "record" || u.kind !== "record") return boundOfArrows(t, u, [join, meet], S);
  const fields = t.fields.map((f) => {
    const g = fieldOf(u, f.name);
    return g ? boundOfFields(f, g, meet, S) : f;
  });
  if (!fields.every((f) => f !== undefined)) return undefined;
  const both = record([...fields, ...u.fields.filter(({ name }) => !fieldOf(t, name))]);
  // Subtyping cannot forget a field that holds un, so the union of the fields need not be a lower bound.
  return subtype(both, t, S) && subtype(both, u, S) ? both : undefined;
});

/** The least common supertype, if there is one. */
export const join = metafunction<Bound>("join", { ours: true }, (t, u, S): Type | undefined => {
  if (subtype(t, u, S)) return u;
  if (subtype(u, t, S)) return t;
  const shared = (f: Field): Field | [] => {
    const g = fieldOf(u, f.name);
    return (g && boundOfFields(f, g, join, S)) ?? [];
  };
  const candidate =
    t.kind === "record" && u.kind === "record"
      ? record(t.fields.flatMap(shared))
      : (boundOfArrows(t, u, [meet, join], S) ?? any);
  return subtype(t, candidate, S) && subtype(u, candidate, S) ? candidate : undefined;
});
