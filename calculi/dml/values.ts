import { metafunction, premise } from "../../kernel/index.ts";
import { ibool } from "./build.ts";
import { entails } from "./constraints.ts";
import { type Context, emptyContext, withIndex } from "./context.ts";
import { type Sort, syntax, type Term } from "./syntax.ts";

/** Whether `λa:γ. e` is a value. */
export const abstractsValue = metafunction("ilam-value", { from: "Fig. 4" }, (e: Term): boolean =>
  isValue(e),
);

/** Figs. 3 and 4, and §6. */
export function isValue(e: Term): boolean {
  switch (e.kind) {
    case "var":
    case "unit":
    case "num":
    case "array":
    case "lam":
      return true;
    case "pair":
      return isValue(e.left) && isValue(e.right);
    case "con":
      return e.argument === undefined || isValue(e.argument);
    case "pack":
      return isValue(e.body);
    case "ilam":
      return abstractsValue(e.body);
    default:
      return false;
  }
}

/**
 * Terms whose evaluation calls no function and selects no clause. Unlike values, they are closed under the
 * unrolling of `fix` and under elaboration, which turns `f` into `λa:γ. f[a]`.
 */
export function isInert(e: Term): boolean {
  switch (e.kind) {
    case "app":
    case "prim":
    case "case":
      return false;
    case "pair":
      return isInert(e.left) && isInert(e.right);
    case "con":
      return e.argument === undefined || isInert(e.argument);
    case "let":
    case "unpack":
      return isInert(e.bound) && isInert(e.body);
    case "iapp":
      return isInert(e.fun);
    case "pack":
    case "ilam":
    case "fix":
    case "anno":
      return isInert(e.body);
    default:
      return true;
  }
}

/** Whether a sort has a member whatever φ is. */
export function isInhabited(γ: Sort, { S }: Context): boolean {
  if (γ.kind === "base") return true;
  if (syntax.freeVariables(γ, "index").size > 0) return false;
  return !entails(withIndex(emptyContext(S), γ.name, γ)[0], ibool(false));
}

/** What ty-ilam and elab-pi-intro ask of the body of `λa:γ. e`: as printed, nothing. */
export const mayAbstract = metafunction(
  "ilam-body",
  { from: "Figs. 6 and 13" },
  (_e: Term, _γ: Sort, _C: Context): void => {},
);

/** What ty-fix asks of the body of `fix f:τ. v`. */
export const mayRecur = metafunction("fix-body", { from: "Figs. 3 and 6" }, (v: Term): void =>
  premise("v is a value", isValue(v), v),
);
