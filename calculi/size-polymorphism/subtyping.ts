import { given, relation } from "../../kernel/index.ts";
import { showType } from "./printer.ts";
import { isForall, type Type } from "./syntax.ts";
import { bodiesOf, covers, sameType } from "./types.ts";

export const subtype = relation<(τ1: Type, τ2: Type) => boolean>("subtyping", {
  from: "Fig. 5",
  show: (τ1, τ2) => `${showType(τ1)} <: ${showType(τ2)}`,
});

subtype.rule("SSize", { on: "singleton" }, (_, τ) => τ.kind === "int");

subtype.rule("SIndex", { on: "index" }, (_, τ) => τ.kind === "int");

subtype.rule("SRefl", {}, (τ1, τ2) => given("the types are the same", sameType(τ1, τ2)));

export const SArrow = subtype.rule(
  "SArrow",
  { on: "arrow" },
  (f, g) =>
    g.kind === "arrow" &&
    given("τ₂ <: τ₁", subtype(g.domain, f.domain)) &&
    given("τ₁′ <: τ₂′", subtype(f.range, g.range)),
);

subtype.rule("SBottom", { on: "bottom", ours: true }, covers);

subtype.rule(
  "SForall",
  { on: ["forallSize", "forallType"], ours: true },
  (σ1, σ2) => isForall(σ2) && σ1.kind === σ2.kind && given("σ₁ <: σ₂", subtype(...bodiesOf(σ1, σ2))),
);

/** `τ₁ ≈ τ₂`: equality up to sizes. */
export const similar = relation<(τ1: Type, τ2: Type) => boolean>("size coercion", {
  from: "Fig. 5",
  show: (τ1, τ2) => `${showType(τ1)} ≈ ${showType(τ2)}`,
});

similar.rule("≈-CSize", { on: "singleton" }, (_, τ) => τ.kind === "singleton");

similar.rule("≈-CIndex", { on: "index" }, (_, τ) => τ.kind === "index");

export const SimilarRefl = similar.rule("≈-CRefl", {}, (τ1, τ2) =>
  given("the types are the same", sameType(τ1, τ2)),
);

similar.rule(
  "≈-CArrow",
  { on: "arrow" },
  (f, g) =>
    g.kind === "arrow" &&
    given("τ₁ ≈ τ₁′", similar(f.domain, g.domain)) &&
    given("τ₂ ≈ τ₂′", similar(f.range, g.range)),
);
