import { defined, judgment, premise, reject, shape } from "../../kernel/index.ts";
import { iop, ivar, pcon, ppair, variablesIn } from "./build.ts";
import { assume, type Context, withIndex, withVariable } from "./context.ts";
import { showPattern, showType } from "./printer.ts";
import { instantiate } from "./signature.ts";
import { zip } from "./sorting.ts";
import type { Clause, Pattern, Type } from "./syntax.ts";

/** Refuses a clause that binds a name twice, or whose binders are not those of its pattern. */
export function requireLinear({ names, indices, pattern }: Clause): void {
  const found = variablesIn(pattern);
  if (`${found.names};${found.indices}` !== `${names};${indices}`)
    reject("a clause to bind its pattern's variables");
  if (new Set(names).size < names.length || new Set(indices).size < indices.length)
    reject("a pattern to bind each name once", pattern);
}

interface Opened {
  /** `φ, a⃗:γ⃗, i ≐ j`. */
  readonly inner: Context;
  readonly names: string[];
  readonly argument: Type | undefined;
}

/** Opens `S(c) = Πa⃗:γ⃗. τ → δ(i)` against `δ(j)`. `written` has the program's names for a⃗, if it gives any. */
export function openConstructor(
  declared: Type,
  δ: Type,
  C: Context,
  written: readonly string[] = [],
): Opened | undefined {
  let inner = C;
  const names: string[] = [];
  const { type } = instantiate(declared, ({ name, position, sort }) => {
    const [extended, a] = withIndex(inner, written[position] ?? name, sort, written[position]);
    inner = extended;
    names.push(a);
    return ivar(a);
  });
  const [argument, result] = type.kind === "arrow" ? [type.domain, type.range] : [undefined, type];
  if (result.kind !== "family" || δ.kind !== "family" || result.name !== δ.name) return undefined;
  const equations = zip(result.indices, δ.indices).map(([i, j]) => iop(i, "=", j));
  return { inner: assume(inner, ...equations), names, argument };
}

function opened(p: Extract<Pattern, { kind: "pcon" }>, δ: Type, C: Context): Opened {
  const declared = defined("c is in S", C.S.constructors.get(p.name));
  const found = defined("S(c) ends in δ", openConstructor(declared, δ, C, p.indices));
  if ((found.argument === undefined) !== (p.argument === undefined))
    reject("c to have an argument exactly if S(c) takes one", p);
  return found;
}

/** `p ↓ τ ▷ (φ′; Γ′)`. It gives `φ, φ′; Γ, Γ′`. */
export const patternTyping = judgment<(p: Pattern, τ: Type, C: Context) => Context>("pattern typing", {
  from: "§4",
  show: (_, p, τ) => `${showPattern(p)} ↓ ${showType(τ)}`,
});

patternTyping.rule("pat-var", { on: ["pvar", "wildcard"] }, (p, τ, C) =>
  p.kind === "pvar" ? withVariable(C, p.name, τ) : C,
);

patternTyping.rule("pat-unit", { on: "punit" }, (_, τ, C) => {
  premise("τ = 1", τ.kind === "one");
  return C;
});

patternTyping.rule("pat-prod", { on: "ppair" }, ({ left, right }, τ, C) => {
  shape("τ = τ₁ * τ₂", τ, "product");
  return patternTyping(right, τ.right, patternTyping(left, τ.left, C));
});

patternTyping.rule("pat-cons", { on: "pcon" }, (p, δ, C) => {
  const { inner, names, argument } = opened(p, δ, C);
  if (names.length !== p.indices.length) reject("one index variable for each Π of S(c)", p);
  return p.argument && argument ? patternTyping(p.argument, argument, inner) : inner;
});

/** `p ↓ τ ⇒ (p*; φ′; Γ′)`. */
export const patternElaboration = judgment<(p: Pattern, τ: Type, C: Context) => [Pattern, Context]>(
  "pattern elaboration",
  {
    from: "Fig. 7",
    show: ([elaborated], p, τ) => `${showPattern(p)} ↓ ${showType(τ)} ⇒ ${showPattern(elaborated)}`,
  },
);

patternElaboration.rule("elab-pat-var", { on: ["pvar", "wildcard"] }, (p, τ, C) => [
  p,
  p.kind === "pvar" ? withVariable(C, p.name, τ) : C,
]);

patternElaboration.rule("elab-pat-unit", { on: "punit" }, (p, τ, C) => {
  premise("τ = 1", τ.kind === "one");
  return [p, C];
});

patternElaboration.rule("elab-pat-prod", { on: "ppair" }, (p, τ, C) => {
  shape("τ = τ₁ * τ₂", τ, "product");
  const [left, C1] = patternElaboration(p.left, τ.left, C);
  const [right, C2] = patternElaboration(p.right, τ.right, C1);
  return [ppair(left, right), C2];
});

patternElaboration.rule("elab-pat-cons", { on: "pcon" }, (p, δ, C) => {
  if (p.indices.length > 0) reject("an external pattern, with no indices", p);
  const { inner, names, argument } = opened(p, δ, C);
  if (!p.argument || !argument) return [pcon(p.name, names), inner];
  const [elaborated, innermost] = patternElaboration(p.argument, argument, inner);
  return [pcon(p.name, names, elaborated), innermost];
});
