import { classType, Nil, type Origin, sameType, type Term, type Type } from "./syntax.ts";

/** `ξ` */
export const isGround = ({ kind }: Term): boolean => kind === "nil" || kind === "object";

/** `SV(v)`. It leaves alone a term that is not a cast. */
export const SV = (v: Term): Term => (v.kind === "cast" ? v.term : v);

/** A ground value under at most one cast. */
export const isValue = (term: Term): boolean => isGround(SV(term));

/** The type that a value is seen at. On a ground value it is `typeof` of Fig. 6. */
export function typeOfValue(v: Term): Type {
  if (v.kind === "cast") return v.to;
  return v.kind === "object" ? classType(v.className) : Nil;
}

/** `<τd ⇐ τ>e` */
export function cast(to: Type, from: Type, term: Term, origin?: Origin): Term {
  return { kind: "cast", to, from, term, origin };
}

/** `<<τd ⇐ τ>>e`: no cast between equal types. */
export function coerce(to: Type, from: Type, term: Term, origin?: Origin): Term {
  return sameType(to, from) ? term : cast(to, from, term, origin);
}
