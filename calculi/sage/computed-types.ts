import { metafunction } from "../../kernel/index.ts";
import { resolve } from "./environment.ts";
import { type Budget, isValue, step, stepWithin } from "./reduction.ts";
import {
  type Arrow,
  apply,
  call,
  defaultFuel,
  type Environment,
  operands,
  ref,
  refine,
  syntax,
  type Term,
  unusedIn,
} from "./syntax.ts";

/** What a value unfolds to when it is used as a type. As printed, nothing: `fix * f` alone is no redex. */
export const unfolding = metafunction(
  "unfolding",
  { from: "Fig. 5" },
  (_V: Term): Term | undefined => undefined,
);

/** `𝒟[s] ⟶ 𝒟[s′]`, where `𝒟 ::= • | N 𝒟`. */
function stepInType(T: Term, budget: Budget): Term | undefined {
  const next = stepWithin(T, budget);
  if (next !== undefined || T.kind !== "app" || isValue(T.fun)) return next;
  const arg = stepInType(T.arg, budget);
  return arg && apply(T.fun, arg);
}

export function typeStep(T: Term, budget: Budget): Term | undefined {
  if (!isValue(T)) return stepInType(T, budget);
  const unfolded = unfolding(T);
  return unfolded && budget.left-- > 0 ? unfolded : undefined;
}

/** A value that no more fuel would change. */
export const isSettled = (T: Term): boolean => isValue(T) && unfolding(T) === undefined;

/** Evaluates T until it shows its outermost constructor, or is `goal`, or can go no further. */
export function exposed(T: Term, budget: Budget, goal?: Term): Term {
  let current = T;
  while (!operands(current, "Refine") && !(goal && syntax.equal(current, goal))) {
    const next = typeStep(current, budget);
    if (next === undefined) break;
    current = next;
  }
  return current;
}

/** What is under all the refinements of T. */
export function underlying(T: Term, budget: Budget): Term {
  const head = exposed(T, budget);
  const refined = operands(head, "Refine");
  return refined ? underlying(refined[0], budget) : head;
}

export const unrefine = metafunction(
  "unrefine",
  { from: "§5" },
  (T: Term, fuel: number): Arrow | undefined => {
    const U = underlying(T, { left: fuel });
    return U.kind === "arrow" ? U : undefined;
  },
);

/** As `underlying`, seeing through the names that E defines. */
export const underlyingIn = (E: Environment, T: Term): Term =>
  T.kind === "const" || T.kind === "arrow" ? T : underlying(resolve(E, T), { left: defaultFuel });

/** The type that T-VAR and C-VAR give to `x : T`. */
export const singleton = metafunction(
  "singleton",
  { from: "Figs. 6 and 8" },
  (x: string, T: Term, _E: Environment): Term => {
    const y = unusedIn("y", ref(x));
    return refine(y, T, call("=", ref(y), ref(x)));
  },
);

/** Each `C[s′]` such that t is `C[s]` and `s ⟶ s′`, with the rule that took the step. */
export function* reductsAnywhere(t: Term, budget: Budget): Iterable<{ term: Term; rule: string }> {
  yield* step.successors(t, budget);
  for (const [index, child] of syntax.children(t).entries()) {
    if (child.kind === "program" || child.kind === "ask" || child.kind === "assume") continue;
    for (const { term, rule } of reductsAnywhere(child, budget)) {
      let position = 0;
      yield { term: syntax.mapChildren(t, (old) => (position++ === index ? term : old)), rule };
    }
  }
}
