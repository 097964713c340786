import { app, arrow, Dynamic, lam, Nat, pack, type Term, type Type, use, zero } from "./syntax.ts";

// The constructions of §3, for closed types.

/** `a_T` */
export function defaultOf(T: Type): Term {
  if (T.kind === "arrow") return lam("x", T.domain, defaultOf(T.range));
  return T.kind === "Nat" ? zero : pack(zero, Nat);
}

export function emb(T: Type): Term {
  return lam("x", T, pack(use("x"), T));
}

export function proj(T: Type): Term {
  const branches = [{ kind: "branch", variables: [], name: "z", pattern: T, body: use("z") }] as const;
  return lam("y", Dynamic, { kind: "typecase", selector: use("y"), branches, otherwise: defaultOf(T) });
}

/** `fix_{T→U}` */
export function fix(T: Type, U: Type): Term {
  const hidden = arrow(Dynamic, arrow(T, U));
  const unfolded = app(app(proj(hidden), use("x")), use("x"));
  const d = lam("x", Dynamic, lam("z", T, app(app(use("f"), unfolded), use("z"))));
  return lam("f", arrow(arrow(T, U), arrow(T, U)), app(d, app(emb(hidden), d)));
}
