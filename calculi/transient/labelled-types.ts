import { type Metafunction, metafunction } from "../../kernel/index.ts";
import { arrow, dyn, ref, type Type } from "./syntax.ts";

/** A label, or undefined for ε. */
type Mark = string | undefined;

export type Labelled =
  | { readonly kind: "dyn"; readonly label?: undefined }
  | { readonly kind: "int"; readonly label: Mark }
  | { readonly kind: "arrow"; readonly label: Mark; readonly domain: Labelled; readonly range: Labelled }
  | { readonly kind: "refType"; readonly label: Mark; readonly content: Labelled }
  | { readonly kind: "bottom"; readonly label: string };

export const labelledDyn: Labelled = { kind: "dyn" };

export type Compile = (T1: Type, T2: Type, ℓ: string) => Labelled;

/** A ★ that faces another type is read as the least precise type with that constructor. */
function expand(T: Type, facing: Type): Type {
  if (T.kind !== "dyn") return T;
  return facing.kind === "arrow" ? arrow(dyn, dyn) : facing.kind === "refType" ? ref(dyn) : facing;
}

/** The eleven clauses that the two functions of Fig. 5 have in common, given the mark on the head. */
export function compileParts(
  T1: Type,
  T2: Type,
  ℓ: string,
  label: Mark,
  underArrow: Compile,
  underRef: Compile,
): Labelled {
  const [from, to] = [expand(T1, T2), expand(T2, T1)];
  if (from.kind === "dyn") return labelledDyn;
  if (from.kind === "int" && to.kind === "int") return { kind: "int", label };
  if (from.kind === "arrow" && to.kind === "arrow") {
    return {
      kind: "arrow",
      label,
      domain: underArrow(to.domain, from.domain, ℓ),
      range: underArrow(from.range, to.range, ℓ),
    };
  }
  if (from.kind === "refType" && to.kind === "refType")
    return { kind: "refType", label, content: underRef(to.content, from.content, ℓ) };
  return { kind: "bottom", label: ℓ };
}

/** `⟦T₁ ⇒ℓ T₂⟧`: the head is labelled if the source is ★. */
export const compileCast: Metafunction<Compile> = metafunction<Compile>(
  "⟦T ⇒ T⟧",
  { from: "Fig. 5" },
  (T1, T2, ℓ) => compileParts(T1, T2, ℓ, T1.kind === "dyn" ? ℓ : undefined, compileCast, compileInvariant),
);

/** `⟦T₁ ⇔ℓ T₂⟧`: the head is labelled if either side is ★. */
export const compileInvariant: Metafunction<Compile> = metafunction<Compile>(
  "⟦T ⇔ T⟧",
  { from: "Fig. 5" },
  (T1, T2, ℓ) =>
    compileParts(
      T1,
      T2,
      ℓ,
      T1.kind === "dyn" || T2.kind === "dyn" ? ℓ : undefined,
      compileInvariant,
      compileInvariant,
    ),
);

export function partsOf(L: Labelled): Labelled[] {
  return L.kind === "arrow" ? [L.domain, L.range] : L.kind === "refType" ? [L.content] : [];
}

export function mentions(L: Labelled, ℓ: string): boolean {
  return L.label === ℓ || partsOf(L).some((part) => mentions(part, ℓ));
}

export function showLabelled(L: Labelled): string {
  const q = `^${L.label ?? "ε"}`;
  if (L.kind === "arrow") return `(${showLabelled(L.domain)} →${q} ${showLabelled(L.range)})`;
  if (L.kind === "refType") return `ref${q} ${showLabelled(L.content)}`;
  return L.kind === "dyn" ? "★" : `${L.kind === "int" ? "int" : "⊥"}${q}`;
}
