import { given, metafunction, relation } from "../../kernel/index.ts";
import { showType } from "./printer.ts";
import {
  constructorsOf,
  type Field,
  fieldOf,
  record,
  type Signature,
  sameField,
  sameType,
  type Type,
} from "./syntax.ts";

// Fig. 2 names none of the rules in this file.

/** For each datatype met so far, whether its derivation is complete. */
type Visited = Map<string, boolean>;

export const unFree = relation<(t: Type, S: Signature, visited?: Visited) => boolean>("unFree", {
  from: "Fig. 2",
  show: (t) => `unFree(${showType(t)})`,
});

/** Whether unFree(T) may be assumed inside its own derivation. Not if the rules are inductive. */
export const mayAssume = metafunction("circular unFree", { from: "Fig. 2" }, (): boolean => false);

unFree.rule("F-Prim", { on: "primitive" }, () => true);

unFree.rule("F-Any", { on: "any" }, () => true);

unFree.rule("F-Data", { on: "data" }, ({ name: T }, S, visited = new Map()) => {
  if (visited.has(T)) return visited.get(T) || mayAssume();
  visited.set(T, false);
  const holds = constructorsOf(S, T).every(({ params }) => params.every((t) => unFree(t, S, visited)));
  visited.set(T, holds);
  return given("∀ D:t̄→T ∈ S[T]. unFree(t̄)", holds);
});

unFree.rule("F-Arrow", { on: "arrow" }, ({ domain, range }, S, visited) => {
  return given("unFree(t₁)", unFree(domain, S, visited)) && given("unFree(t₂)", unFree(range, S, visited));
});

unFree.rule("F-Rec", { on: "record" }, ({ fields }, S, visited) =>
  given(
    "unFree(t̄)",
    fields.every(({ type }) => unFree(type, S, visited)),
  ),
);

export const subtype = relation<(t: Type, u: Type, S: Signature) => boolean>("subtyping", {
  from: "Fig. 2",
  show: (t, u) => `${showType(t)} <: ${showType(u)}`,
});

subtype.rule("S-Refl", {}, (t, u) => sameType(t, u));

export const SAny = subtype.rule(
  "S-Any",
  {},
  (t, u, S) => u.kind === "any" && given("unFree(t)", unFree(t, S)),
);

subtype.rule(
  "S-Arrow",
  { on: "arrow" },
  (f, g, S) =>
    g.kind === "arrow" &&
    given("t′ <: t", subtype(g.domain, f.domain, S)) &&
    given("u <: u′", subtype(f.range, g.range, S)),
);

/** The figure changes one field at a time. This rule changes them all at once. */
export const SDepth = subtype.rule("S-Depth", { on: "record" }, (t, u, S) => {
  const widens = (f: Field, g: Field | undefined): boolean =>
    f.access === g?.access &&
    (sameType(f.type, g.type) ||
      (given("f is read-only", f.access === "r") &&
        given("t <: t′", subtype(f.type, g.type, S)) &&
        given("unFree(t)", unFree(f.type, S))));
  return (
    u.kind === "record" &&
    t.fields.length === u.fields.length &&
    t.fields.every((f) => widens(f, fieldOf(u, f.name)))
  );
});

export const SWidth = subtype.rule(
  "S-Width",
  { on: "record" },
  (whole, u, S) =>
    u.kind === "record" &&
    u.fields.every((f) => sameField(f, fieldOf(whole, f.name))) &&
    given(
      "unFree(t)",
      whole.fields.every(({ name, type }) => fieldOf(u, name) !== undefined || unFree(type, S)),
    ),
);

/** Transitivity is needed only to follow width by depth, which fixes the type in the middle. */
subtype.rule("S-Trans", { on: "record" }, (t, u, S) => {
  if (u.kind !== "record" || t.fields.length <= u.fields.length) return false;
  const middle = record(t.fields.filter(({ name }) => fieldOf(u, name)));
  if (middle.fields.length < u.fields.length || sameType(middle, u)) return false;
  return given("t <: t″", subtype(t, middle, S)) && given("t″ <: t′", subtype(middle, u, S));
});

export const compatible = relation<(t: Type, u: Type) => boolean>("compatibility", {
  from: "Fig. 2",
  show: (t, u) => `${showType(t)} ~ ${showType(u)}`,
});

const isDynamic = ({ kind }: Type): boolean => kind === "any" || kind === "un";

compatible.rule("C-Refl", {}, (t, u) => sameType(t, u));

compatible.rule("C-Any", { on: "any" }, () => true);

compatible.rule("C-Un", { on: "un" }, () => true);

/** The other rules are symmetric already. */
compatible.rule("C-Sym", {}, (t, u) => !isDynamic(t) && isDynamic(u) && compatible(u, t));

compatible.rule(
  "C-Arrow",
  { on: "arrow" },
  (f, g) =>
    g.kind === "arrow" &&
    given("t ~ t′", compatible(f.domain, g.domain)) &&
    given("u ~ u′", compatible(f.range, g.range)),
);

compatible.rule("C-Rec", { on: "record" }, (t, u) => {
  const agrees = (f: Field, g: Field | undefined): boolean =>
    g === undefined ||
    (given("aⱼ = a′ⱼ", f.access === g.access) && given("tⱼ ~ t′ⱼ", compatible(f.type, g.type)));
  return u.kind === "record" && t.fields.every((f) => agrees(f, fieldOf(u, f.name)));
});
