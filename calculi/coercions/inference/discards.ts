import { metafunction } from "../../../kernel/index.ts";
import type { Term } from "../syntax.ts";
import { Scope } from "./scope.ts";

/** Binding forms, standing for their variables. */
type Binders = Set<Term>;

function union(a: Binders | undefined, b: Binders | undefined): Binders | undefined {
  if (!a || !b) return a ?? b;
  const [large, small] = a.size >= b.size ? [a, b] : [b, a];
  for (const binder of small) large.add(binder);
  return large;
}

/** The binding forms whose variable is never used, or is used in just one branch of some conditional. */
export const discards = metafunction("discards", { from: "§5.5" }, (whole: Term): ReadonlySet<Term> => {
  const discarded: Binders = new Set();
  const scope = new Scope<Term>();

  function under(binder: Term, name: string, body: Term): Binders | undefined {
    scope.bind(name, binder);
    const free = undecided(body);
    scope.unbind(name);
    if (!free?.delete(binder)) discarded.add(binder);
    return free;
  }

  /** The free variables, less those known to be discarded. Dropping them is what keeps this from being quadratic. */
  function undecided(term: Term): Binders | undefined {
    switch (term.kind) {
      case "var": {
        const binder = scope.lookup(term.name);
        return binder && new Set([binder]);
      }
      case "lambda":
        return under(term, term.param, term.body);
      case "define":
        return under(term, term.name, term.body);
      case "let":
        return union(undecided(term.bound), under(term, term.name, term.body));
      case "app":
        return union(undecided(term.fun), undecided(term.arg));
      case "unary":
        return undecided(term.arg);
      case "binary":
        return union(undecided(term.left), undecided(term.right));
      case "if": {
        const [yes, no] = [undecided(term.yes), undecided(term.no)];
        const inBoth: Binders = new Set();
        for (const binder of yes ?? []) (no?.delete(binder) ? inBoth : discarded).add(binder);
        for (const binder of no ?? []) discarded.add(binder);
        return union(undecided(term.test), inBoth);
      }
      default:
        return undefined;
    }
  }

  undecided(whole);
  return discarded;
});
