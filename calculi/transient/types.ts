import { given, judgment, relation } from "../../kernel/index.ts";
import { showType } from "./printer.ts";
import { arrow, dyn, ref, syntax, type Type } from "./syntax.ts";

export const consistent = relation<(T: Type, U: Type) => boolean>("consistency", {
  from: "Fig. 3",
  show: (T, U) => `${showType(T)} ~ ${showType(U)}`,
});

consistent.rule("int ~ int", { on: "int" }, (_, U) => U.kind === "int");
consistent.rule("★ ~ T", { on: "dyn" }, () => true);
consistent.rule("T ~ ★", {}, (_, U) => U.kind === "dyn");
export const ConsistentRef = consistent.rule("ref ~ ref", { on: "refType" }, (T, U) => {
  return U.kind === "refType" && given("T₁ ~ T₂", consistent(T.content, U.content));
});
consistent.rule("→ ~ →", { on: "arrow" }, (T, U) => {
  return (
    U.kind === "arrow" &&
    given("T₁ ~ T₃", consistent(T.domain, U.domain)) &&
    given("T₂ ~ T₄", consistent(T.range, U.range))
  );
});

/** `T ▷ T′`, where T′ must have the given constructor. */
export const matching = judgment<(T: Type, wanted: "arrow" | "refType") => Type>("matching", {
  from: "Fig. 3",
  show: (matched, T) => `${showType(T)} ▷ ${showType(matched)}`,
});

matching.rule("ref T ▷ ref T", { on: "refType" }, (T) => T);
matching.rule("T₁→T₂ ▷ T₁→T₂", { on: "arrow" }, (T) => T);
export const MatchDynRef = matching.rule(
  "★ ▷ ref ★",
  { on: "dyn" },
  (_, wanted) => wanted === "refType" && ref(dyn),
);
matching.rule("★ ▷ ★→★", { on: "dyn" }, (_, wanted) => wanted === "arrow" && arrow(dyn, dyn));

/** `T <:b U`. Most of these rules are lost from our copy of the figure. */
export const blameSubtype = relation<(T: Type, U: Type) => boolean>("blame subtyping", {
  from: "Fig. 6",
  ours: true,
});

blameSubtype.rule("int <:b int", { on: "int" }, (_, U) => U.kind === "int");
blameSubtype.rule("★ <:b ★", { on: "dyn" }, (_, U) => U.kind === "dyn");
blameSubtype.rule("int <:b ★", { on: "int", ours: false }, (_, U) => U.kind === "dyn");
blameSubtype.rule("→ <:b ★", { on: "arrow", ours: false }, (T, U) => {
  return U.kind === "dyn" && given("T₁→T₂ <:b ★→★", blameSubtype(T, arrow(dyn, dyn)));
});
blameSubtype.rule(
  "ref <:b ★",
  { on: "refType" },
  (T, U) => U.kind === "dyn" && given("ref T <:b ref ★", blameSubtype(T, ref(dyn))),
);
blameSubtype.rule("→ <:b →", { on: "arrow" }, (T, U) => {
  return (
    U.kind === "arrow" &&
    given("T₃ <:b T₁", blameSubtype(U.domain, T.domain)) &&
    given("T₂ <:b T₄", blameSubtype(T.range, U.range))
  );
});
export const SubtypeRef = blameSubtype.rule("ref <:b ref", { on: "refType" }, (T, U) => {
  return U.kind === "refType" && given("the contents are equal", syntax.equal(T.content, U.content));
});

/** `T ⊑ U`: T is at least as precise as U. */
export const morePrecise = relation<(T: Type, U: Type) => boolean>("precision", { from: "Fig. 10" });

morePrecise.rule("T ⊑ ★", {}, (_, U) => U.kind === "dyn");
morePrecise.rule("int ⊑ int", { on: "int" }, (_, U) => U.kind === "int");
morePrecise.rule(
  "ref ⊑ ref",
  { on: "refType" },
  (T, U) => U.kind === "refType" && morePrecise(T.content, U.content),
);
morePrecise.rule(
  "→ ⊑ →",
  { on: "arrow" },
  (T, U) => U.kind === "arrow" && morePrecise(T.domain, U.domain) && morePrecise(T.range, U.range),
);
