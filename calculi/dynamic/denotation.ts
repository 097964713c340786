import { defined, Env, judgment, spendFuel } from "../../kernel/index.ts";
import type { Term, Type } from "./syntax.ts";

// Fig. 3 as an interpreter with host closures. It keeps environments and has a matcher of its own, so it
// shares nothing with the two operational semantics. Running out of fuel stands for ⊥.

export type Meaning =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "function"; apply(argument: Meaning): Meaning }
  | { readonly kind: "pair"; readonly payload: Meaning; readonly tag: Type }
  | { readonly kind: "wrong" };

type Types = Env<Type>;

const wrong: Meaning = { kind: "wrong" };
export const number = (value: number): Meaning => ({ kind: "number", value });

function resolve(type: Type, types: Types): Type {
  if (type.kind === "typeVar") return types.lookup(type.name) ?? type;
  return type.kind === "arrow"
    ? { ...type, domain: resolve(type.domain, types), range: resolve(type.range, types) }
    : type;
}

function bind(tag: Type, pattern: Type, types: Types | undefined): Types | undefined {
  if (types === undefined) return undefined;
  if (pattern.kind === "typeVar") {
    const known = types.lookup(pattern.name);
    if (known === undefined) return types.extend(pattern.name, tag);
    return JSON.stringify(known) === JSON.stringify(tag) ? types : undefined;
  }
  if (pattern.kind === "arrow" && tag.kind === "arrow")
    return bind(tag.range, pattern.range, bind(tag.domain, pattern.domain, types));
  return pattern.kind === tag.kind ? types : undefined;
}

export const denote = judgment<(e: Term, ρ: Env<Meaning>, types: Types) => Meaning>("denotation", {
  from: "Fig. 3",
});

denote.rule("⟦x⟧", { on: "var" }, ({ name }, ρ) => defined("x ∈ Dom(ρ)", ρ.lookup(name)));

denote.rule("⟦wrong⟧", { on: "wrong" }, () => wrong);

denote.rule("⟦λ⟧", { on: "lam" }, ({ param, body }, ρ, types) => ({
  kind: "function",
  apply(v) {
    spendFuel();
    return v.kind === "wrong" ? wrong : denote(body, ρ.extend(param, v), types);
  },
}));

denote.rule("⟦e(e)⟧", { on: "app" }, ({ fun, arg }, ρ, types) => {
  const f = denote(fun, ρ, types);
  return f.kind === "function" ? f.apply(denote(arg, ρ, types)) : wrong;
});

denote.rule("⟦0⟧", { on: "zero" }, () => number(0));

denote.rule("⟦succ⟧", { on: "succ" }, ({ nat }, ρ, types) => {
  const n = denote(nat, ρ, types);
  return n.kind === "number" ? number(n.value + 1) : wrong;
});

/** The clause for `test`, given what it binds x to. */
export const testClause =
  (bound: (selector: number) => number): Parameters<typeof denote.rule<"test">>[2] =>
  ({ nat, ifZero, pred, ifSucc }, ρ, types) => {
    const n = denote(nat, ρ, types);
    if (n.kind !== "number") return wrong;
    return n.value === 0
      ? denote(ifZero, ρ, types)
      : denote(ifSucc, ρ.extend(pred, number(bound(n.value))), types);
  };

export const DTest = denote.rule(
  "⟦test⟧",
  { on: "test" },
  testClause((n) => n + 1),
);

denote.rule("⟦dynamic⟧", { on: "dynamic" }, ({ body, tag }, ρ, types) => {
  const payload = denote(body, ρ, types);
  return payload.kind === "wrong" ? wrong : { kind: "pair", payload, tag: resolve(tag, types) };
});

denote.rule("⟦typecase⟧", { on: "typecase" }, ({ selector, branches, otherwise }, ρ, types) => {
  const packed = denote(selector, ρ, types);
  if (packed.kind !== "pair") return wrong;
  for (const { variables, name, pattern, body } of branches) {
    const outer = variables.reduce((visible, variable) => visible.without(variable), types);
    const matched = bind(packed.tag, pattern, outer);
    if (matched !== undefined) return denote(body, ρ.extend(name, packed.payload), matched);
  }
  return denote(otherwise, ρ, types);
});

export function meaningOf(closed: Term): Meaning {
  return denote(closed, Env.empty(), Env.empty());
}
