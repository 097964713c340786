import { given, metafunction, type OfKind, type Relation, relation } from "../../kernel/index.ts";
import { showType } from "./printer.ts";
import { classType, dyn, Nil, type Signature, sameType, type Type } from "./syntax.ts";
import type { MethodTable } from "./tables.ts";

type Related = Type | Signature;

/** One question about one table. The class rules recurse through method types, so they are read coinductively. */
class Query {
  readonly TT: MethodTable;
  private assumed: Set<string> | undefined;

  constructor(TT: MethodTable) {
    this.TT = TT;
  }

  /** Whether both classes have each method, at related types. One failure fails the query, so assumptions stay. */
  relates(A: string, B: string, methods: readonly string[], related: Comparison): boolean {
    this.assumed ??= new Set();
    if (this.assumed.has(`${A} ${B}`)) return true;
    this.assumed.add(`${A} ${B}`);
    return methods.every((m) => {
      const [left, right] = [this.TT.lookup(A, m), this.TT.lookup(B, m)];
      return left !== undefined && right !== undefined && related(left.signature, right.signature, this);
    });
  }
}

type Comparison = (S: Related, T: Related, query: Query) => boolean;

function typeRelation(title: string, symbol: string, from: string): Relation<Comparison> {
  return relation<Comparison>(title, { from, show: (S, T) => `${showType(S)} ${symbol} ${showType(T)}` });
}

const identical = (S: Related, T: Related): boolean =>
  S.kind !== "arrow" && T.kind !== "arrow" && sameType(S, T);

export const consistency = typeRelation("consistency", "~", "Fig. 7");
export const subtyping = typeRelation("subtyping", "<:", "Fig. 8");
export const consistentSubtyping = typeRelation("consistent subtyping", "≲", "Fig. 9");

export const consistent = (S: Related, T: Related, TT: MethodTable): boolean =>
  consistency(S, T, new Query(TT));
export const subtype = (S: Related, T: Related, TT: MethodTable): boolean => subtyping(S, T, new Query(TT));
/** `S ≲ T` */
export const fits = (S: Related, T: Related, TT: MethodTable): boolean =>
  consistentSubtyping(S, T, new Query(TT));

consistency.rule("C_REFL", {}, identical);
consistency.rule("C_NIL_DYN", { on: "Nil" }, (_, T) => T.kind === "dyn");
consistency.rule("C_DYN_NIL", { on: "dyn" }, (_, T) => T.kind === "Nil");
consistency.rule("C_DYN_CLASS", { on: "dyn" }, (_, T) => T.kind === "class");
consistency.rule("C_CLASS_DYN", { on: "class" }, (_, T) => T.kind === "dyn");

consistency.rule(
  "C_ARROW",
  { on: "arrow" },
  (S, T, query) =>
    T.kind === "arrow" &&
    given("τ₁ ~ τ₁′", consistency(S.domain, T.domain, query)) &&
    given("τ₂ ~ τ₂′", consistency(S.range, T.range, query)),
);

consistency.rule("C_CLASS", { on: "class" }, ({ name: A }, T, query) => {
  if (T.kind !== "class") return false;
  const [left, right] = [query.TT.methodsOf(A), query.TT.methodsOf(T.name)];
  const shared = left.filter((m) => right.includes(m));
  return (
    given("M(A) = M(A′)", shared.length === left.length && shared.length === right.length) &&
    given("∀m ∈ M(A). TT(A.m) ~ TT(A′.m)", query.relates(A, T.name, shared, consistency))
  );
});

/** The methods that `A <: A′` compares. Fig. 8 ranges over those of `A`. */
export const comparedMethods = metafunction(
  "methods compared by <:",
  { from: "Fig. 8" },
  (A: string, _supertype: string, TT: MethodTable): string[] => TT.methodsOf(A),
);

subtyping.rule("S_REFL", {}, identical);

subtyping.rule(
  "S_ARROW",
  { on: "arrow" },
  (S, T, query) =>
    T.kind === "arrow" &&
    given("τ₁′ <: τ₁", subtyping(T.domain, S.domain, query)) &&
    given("τ₂ <: τ₂′", subtyping(S.range, T.range, query)),
);

subtyping.rule(
  "S_CLASS",
  { on: "class" },
  ({ name: A }, T, query) =>
    T.kind === "class" &&
    given(
      "∀m. TT(A.m) <: TT(A′.m)",
      query.relates(A, T.name, comparedMethods(A, T.name, query.TT), subtyping),
    ),
);

const everyType = (TT: MethodTable): Type[] => [dyn, Nil, ...TT.classes.map(classType)];

function witnessOf(S: Type, T: Type, TT: MethodTable): Type | undefined {
  return [T, S, ...everyType(TT)].find((U) => consistent(S, U, TT) && subtype(U, T, TT));
}

export const ByWitness = consistentSubtyping.rule("CS_WITNESS", {}, (S, T, { TT }) => {
  if (S.kind !== "arrow" && T.kind !== "arrow")
    return T.kind !== "responds" && given("∃τ′. τ₁ ~ τ′ <: τ₂", witnessOf(S, T, TT) !== undefined);
  if (S.kind !== "arrow" || T.kind !== "arrow") return false;
  // The two halves of a witness for arrows can be chosen apart.
  const hasDomain = everyType(TT).some((U) => consistent(S.domain, U, TT) && subtype(T.domain, U, TT));
  return given("∃τ′. τ₁ ~ τ′ <: τ₂", hasDomain && witnessOf(S.range, T.range, TT) !== undefined);
});

/** The paper relates nothing to `[m:τ→?]`, so every call on a `?` receiver would fail. This follows §2.2. */
export const Responds = consistentSubtyping.rule(
  "CS_RESPONDS",
  { on: ["class", "dyn"], from: "§2.2", ours: true },
  (S, T, { TT }) => {
    if (T.kind !== "responds") return false;
    return S.kind === "dyn" || respondsTo(S.name, T, TT);
  },
);

export function respondsTo(
  A: string,
  { method, domain }: OfKind<Type, "responds">,
  TT: MethodTable,
): boolean {
  const found = TT.lookup(A, method);
  return found !== undefined && acceptsArgument(domain, found.signature.domain, TT);
}

export const acceptsArgument = metafunction(
  "argument of [m:τ→?]",
  { from: "§2.2", ours: true },
  (σ: Type, τ1: Type, TT: MethodTable): boolean => given("τ ≲ τ₁", fits(σ, τ1, TT)),
);

const repair = { ours: true, printed: false };
const isAnnotation = ({ kind }: Related): boolean => kind !== "arrow" && kind !== "responds";

/** `≲` by recursion on both types, with no witness. */
export const structuralRules = [
  consistentSubtyping.rule("CS_REFL", repair, identical),
  consistentSubtyping.rule("CS_FROM_DYN", { ...repair, on: "dyn" }, (_, T) => isAnnotation(T)),
  consistentSubtyping.rule("CS_TO_DYN", { ...repair, on: ["Nil", "class"] }, (_, T) => T.kind === "dyn"),
  consistentSubtyping.rule(
    "CS_ARROW",
    { ...repair, on: "arrow" },
    (S, T, query) =>
      T.kind === "arrow" &&
      given("τ₁′ ≲ τ₁", consistentSubtyping(T.domain, S.domain, query)) &&
      given("τ₂ ≲ τ₂′", consistentSubtyping(S.range, T.range, query)),
  ),
  consistentSubtyping.rule("CS_CLASS", { ...repair, on: "class" }, ({ name: A }, T, query) => {
    if (T.kind !== "class") return false;
    const methods = comparedMethods(A, T.name, query.TT);
    return given("∀m. TT(A.m) ≲ TT(A′.m)", query.relates(A, T.name, methods, consistentSubtyping));
  }),
];

/** `S ← T`, for `S ≲ T`: some `U` with `S ~ U <: T`. We try `T`, then `S`, then the classes in order. */
export const merge = metafunction(
  "τ ← τ′",
  { from: "§3.3" },
  (S: Type, T: Type, TT: MethodTable): Type => (T.kind === "responds" ? T : (witnessOf(S, T, TT) ?? T)),
);
