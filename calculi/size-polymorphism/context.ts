import { Env, freshName, metafunction, premise } from "../../kernel/index.ts";
import { showType } from "./printer.ts";
import { isForall, type Size, syntax, type Term, type Type } from "./syntax.ts";

/** `Γ = (Γη, Γτ, Γe)` */
export interface Context {
  readonly size: Env<true>;
  readonly type: Env<true>;
  readonly term: Env<Type>;
}

export const emptyContext: Context = { size: Env.empty(), type: Env.empty(), term: Env.empty() };

export function showContext({ size, type, term }: Context): string {
  const variables = [...size.entries(), ...type.entries()].map(([name]) => name);
  return [...variables, ...(term.length > 0 ? [term.show(showType)] : [])].join(", ") || "∅";
}

export const withTerm = (Γ: Context, x: string, σ: Type): Context => ({ ...Γ, term: Γ.term.extend(x, σ) });

const declared = (Γ: Context, namespace: "size" | "type", name: string): Context => ({
  ...Γ,
  [namespace]: Γ[namespace].extend(name, true),
});

/** Goes under a binder of ι or α. §4.1 assumes that names never clash, so it renames one that does. */
export function under(
  binding: { readonly param: string; readonly body: Term },
  namespace: "size" | "type",
  Γ: Context,
): { param: string; body: Term; inner: Context } {
  const param = freshName(binding.param, (name) => Γ[namespace].lookup(name) !== undefined);
  if (param === binding.param) return { param, body: binding.body, inner: declared(Γ, namespace, param) };
  const used = syntax.names(binding.body, namespace);
  const fresh = freshName(param, (name) => used.has(name) || Γ[namespace].lookup(name) !== undefined);
  const body = syntax.rename(binding.body, namespace, binding.param, fresh);
  return { param: fresh, body, inner: declared(Γ, namespace, fresh) };
}

/** The silent premise of §4.1, on a size or a simple type. */
export const wellFormed = metafunction(
  "well-formedness",
  { from: "§4.1" },
  (o: Size | Type, Γ: Context): void => {
    switch (o.kind) {
      case "sizeVar":
        premise("ι ∈ Γ", Γ.size.lookup(o.name) !== undefined, o);
        break;
      case "typeVar":
        premise("α ∈ Γ", Γ.type.lookup(o.name) !== undefined, o);
        break;
      case "sum":
      case "product":
        wellFormed(o.left, Γ);
        wellFormed(o.right, Γ);
        break;
      case "singleton":
      case "index":
        wellFormed(o.size, Γ);
        break;
      case "arrow":
        wellFormed(o.domain, Γ);
        wellFormed(o.range, Γ);
        break;
      default:
        premise("a simple type, with no ∀", o.kind === "constant" || !isForall(o), o);
    }
  },
);

export function wellFormedScheme(σ: Type, Γ: Context): void {
  if (isForall(σ)) wellFormedScheme(σ.body, declared(Γ, σ.kind === "forallSize" ? "size" : "type", σ.param));
  else wellFormed(σ, Γ);
}
