import { freshName } from "../../kernel/index.ts";
import {
  type AnyNode,
  type BaseType,
  conjunction,
  conjunctsOf,
  type FunctionType,
  isTrue,
  isType,
  mentions,
  op,
  syntax,
  type Term,
  type Type,
  use,
} from "./syntax.ts";

/** Applies the parametric refinements in r to their arguments. They are first order, so one pass will do. */
function applied(r: Term): Term {
  return syntax.rewrite(r, (node) =>
    node.kind === "app" && node.fun.kind === "lam"
      ? syntax.substitute(node.fun.body, node.fun.name, node.arg)
      : node,
  );
}

/** `node[φ/π]` */
export function substituteRefinement<N extends AnyNode>(node: N, π: string, φ: Term): N {
  return syntax.rewrite(syntax.substitute(node, π, φ), (inner) => {
    if ("r" in inner) return isTrue(inner.r) ? inner : { ...inner, r: applied(inner.r) };
    return "φ" in inner ? { ...inner, φ: applied(inner.φ) } : inner;
  });
}

/** t, with r added to its refinement. `v` is r's name for the value. */
function strengthened<T extends BaseType | FunctionType>(t: T, v: string, r: Term): T {
  if (isTrue(r)) return t;
  const clashes = (name: string): boolean =>
    (name !== t.v && mentions(t.r, name)) || (name !== v && mentions(r, name));
  const shared = freshName(v, clashes);
  const parts = [syntax.rename(t.r, "term", t.v, shared), syntax.rename(r, "term", v, shared)];
  return { ...t, v: shared, r: conjunction(parts) };
}

/** `node[t/α]`. The paper leaves `{v:α | r}[t/α]` open: we conjoin r with the refinement of t. */
export function substituteType<N extends AnyNode>(node: N, α: string, t: Type): N {
  return syntax.rewrite(syntax.substitute(node, α, { kind: "nested", type: t }), (inner) => {
    if (inner.kind !== "base" || inner.base.kind !== "nested") return inner;
    const { type } = inner.base;
    return isType(type) ? strengthened(type, inner.v, inner.r) : type;
  });
}

/**
 * A supertype of σ that says nothing of x : tₓ in its results. It is the use of T-SUB that lets a type
 * leave the scope of x. A parameter's type is left alone, so x may remain there.
 */
export function forgetting(σ: Type, x: string, tₓ: Type): Type {
  if (!mentions(σ, x)) return σ;
  if (σ.kind === "bounded") return σ;
  if (σ.kind === "base") {
    const kept = { ...σ, r: conjunction(conjunctsOf(σ.r).filter((part) => !mentions(part, x))) };
    const isX = conjunctsOf(σ.r).some((part) => syntax.equal(part, op(use(σ.v), "=", use(x))));
    return isX && tₓ.kind === "base" ? strengthened(kept, tₓ.v, tₓ.r) : kept;
  }
  // The refinement of tₓ may move under this binder, which must not capture it.
  const namespace = σ.kind === "forall" ? "basic" : "term";
  const taken = new Set([x, ...syntax.freeVariables(tₓ, namespace), ...syntax.freeVariables(σ, namespace)]);
  const name = freshName(σ.name, (candidate) => taken.has(candidate));
  const inside = (body: Type): Type => forgetting(syntax.rename(body, namespace, σ.name, name), x, tₓ);
  if (σ.kind !== "fun") return { ...σ, name, body: inside(σ.body) };
  return { ...σ, name, range: inside(σ.range), r: conjunction([]) };
}

/** `{v:b | v = e}` */
export function singleton({ base }: BaseType, e: Term): Type {
  const v = freshName("v", (name) => mentions(e, name));
  return { kind: "base", v, base, r: op(use(v), "=", e) };
}

/** Renames a binder over `body` if its name is in scope already, so that no scope holds a name twice. */
export function apart<N extends AnyNode>(
  name: string,
  body: N,
  inScope: (name: string) => boolean,
  namespace: "term" | "basic" = "term",
): [string, N] {
  if (!inScope(name)) return [name, body];
  const used = syntax.names(body, namespace);
  const fresh = freshName(name, (candidate) => inScope(candidate) || used.has(candidate));
  return [fresh, syntax.rename(body, namespace, name, fresh)];
}

export function renamed(σ: Type, from: string, to: string, namespace: "term" | "basic" = "term"): Type {
  return from === to ? σ : syntax.rename(σ, namespace, from, to);
}
