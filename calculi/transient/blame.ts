import { given, judgment, type Metafunction, metafunction, reject } from "../../kernel/index.ts";
import { type Labelled, labelledDyn } from "./labelled-types.ts";
import { fetch, type Heap, type Role, type Tag, type Term } from "./target.ts";

export type BlameElement =
  | { readonly kind: "cast"; readonly label: string; readonly type: Labelled }
  | { readonly kind: "pointer"; readonly address: number; readonly role: Role };

/** Indexed by address, like the heap. */
export type BlameMap = readonly (readonly BlameElement[])[];
export type Path = readonly Role[];

export const hastype = metafunction(
  "hastype",
  { from: "Fig. 4", ours: true },
  (σ: Heap, v: Term, S: Tag): boolean => {
    if (S === "★") return true;
    return S === "int" ? v.kind === "num" : fetch(σ, v)?.kind === (S === "→" ? "code" : "cell");
  },
);

/** `extract(r̄, L)`. It is partial. */
export const extract = judgment<(L: Labelled, path: Path) => Labelled>("extract", { from: "Fig. 6" });

extract.rule("extract(·)", { ours: true }, (L, path) => path.length === 0 && L);
extract.rule("extract(RES)", { on: "arrow" }, (L, [r, ...rest]) => r === "RES" && extract(L.range, rest));
extract.rule("extract(ARG)", { on: "arrow" }, (L, [r, ...rest]) => r === "ARG" && extract(L.domain, rest));
extract.rule(
  "extract(DEREF)",
  { on: "refType" },
  (L, [r, ...rest]) => r === "DEREF" && extract(L.content, rest),
);
extract.rule("extract(★)", { on: "dyn" }, () => labelledDyn);

export const ExtractMismatch = extract.rule("extract(mismatch)", { ours: true, printed: false }, (L) =>
  L.kind === "bottom" ? L : labelledDyn,
);

/** The path with which the search goes on through a pointer `⟨a,r⟩`. */
export const extendPath = metafunction(
  "r;r̄",
  { from: "Fig. 6" },
  (r: Role, path: Path): Path => [r, ...path],
);

/** `collectblame(r̄, B, L)` */
export function candidatesIn(L: Labelled, path: Path): Labelled[] {
  const part = extract(L, path);
  return part.label === undefined ? [] : [part];
}

type Collect = (path: Path, B: BlameMap, address: number) => Labelled[];

/** The union of `collectblame(r̄, B, b)` over the elements b of `B(a)`. */
export const collectblame: Metafunction<Collect> = metafunction<Collect>(
  "collectblame",
  { from: "Fig. 6" },
  (path, B, address) => {
    // More pointers than addresses means that one was met twice, and the recursion would go round for ever.
    if (path.length > B.length) reject("a recursion that ends, but the blame map has a cycle");
    return (B[address] ?? []).flatMap((b) =>
      b.kind === "cast" ? candidatesIn(b.type, path) : collectblame(extendPath(b.role, path), B, b.address),
    );
  },
);

export const resolve = metafunction(
  "resolve",
  { from: "Fig. 6" },
  (σ: Heap, v: Term, candidates: readonly Labelled[]): string[] => {
    const conflicts = (L: Labelled): boolean =>
      L.kind === "bottom" ||
      given(
        "¬hastype(σ, v, ⌊L⌋)",
        !hastype(σ, v, L.kind === "int" ? "int" : L.kind === "arrow" ? "→" : "ref"),
      );
    const labels = new Set(candidates.filter(conflicts).flatMap(({ label }) => label ?? []));
    return [...labels].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  },
);

/** `ϱ`: adds an element to the set `B(a)`. */
export function record(B: BlameMap, address: number, added: BlameElement): BlameMap {
  const elements = B[address] ?? [];
  const same = (b: BlameElement): boolean =>
    b.kind === "cast"
      ? added.kind === "cast" && b.label === added.label
      : added.kind === "pointer" && b.address === added.address && b.role === added.role;
  return elements.some(same) ? B : B.with(address, [...elements, added]);
}
