import { type Definition, type Metafunction, metafunction } from "metacheck";
import type { Substitute } from "./reduction.ts";
import { app, lam, letIn, type Term, use } from "./syntax.ts";

export function namesIn(term: Term, found: string[] = []): string[] {
  if (term.kind === "var") found.push(term.name);
  else if (term.kind === "app") namesIn(term.arg, namesIn(term.fun, found));
  else if (term.kind === "lam") namesIn(term.body, found).push(term.param);
  else if (term.kind === "let") namesIn(term.body, namesIn(term.bound, found)).push(term.name);
  return found;
}

/** Redex's `variable-not-in`. */
export function variableNotIn(name: string, taken: readonly string[]): string {
  if (!taken.includes(name)) return name;
  const stem = name.replace(/\d+$/, "");
  let suffix = 1;
  while (taken.includes(stem + suffix)) suffix++;
  return stem + suffix;
}

/** Renames everywhere, binders included. */
function renameAll(term: Term, from: string, to: string): Term {
  const renamed = (name: string): string => (name === from ? to : name);
  if (term.kind === "var") return term.name === from ? use(to) : term;
  if (term.kind === "app") return app(renameAll(term.fun, from, to), renameAll(term.arg, from, to));
  if (term.kind === "lam") return lam(renamed(term.param), term.annotation, renameAll(term.body, from, to));
  return term.kind === "let"
    ? letIn(renamed(term.name), renameAll(term.bound, from, to), renameAll(term.body, from, to))
    : term;
}

export interface HandSubstitution {
  readonly substitute: Metafunction<Substitute>;
  readonly freshBinder: Metafunction<(y: string, B: Term, x: string, N: Term) => string>;
  readonly rename: Metafunction<typeof renameAll>;
  readonly helpers: readonly Definition[];
}

/**
 * The benchmark's own substitution. Redex keeps a new binder away from x, y and B; we keep it away from N
 * too, since otherwise the unmutated model captures variables.
 */
export function handSubstitution(): HandSubstitution {
  const freshBinder = metafunction("fresh binder", {}, (y: string, B: Term, x: string, N: Term) =>
    variableNotIn(y, namesIn(N, namesIn(B, [x, y]))),
  );
  const rename = metafunction("rename", {}, renameAll);
  const substitute: Metafunction<Substitute> = metafunction<Substitute>("subst", {}, (M, x, N) => {
    if (M.kind === "var") return M.name === x ? N : M;
    if (M.kind === "app") return app(substitute(M.fun, x, N), substitute(M.arg, x, N));
    if (M.kind !== "lam" && M.kind !== "let") return M;
    const y = M.kind === "lam" ? M.param : M.name;
    const z = y === x ? y : freshBinder(y, M.body, x, N);
    const body = y === x ? M.body : substitute(rename(M.body, y, z), x, N);
    return M.kind === "lam" ? lam(z, M.annotation, body) : letIn(z, substitute(M.bound, x, N), body);
  });
  return { substitute, freshBinder, rename, helpers: [freshBinder, rename] };
}
