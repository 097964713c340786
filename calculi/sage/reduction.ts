import { given, LimitError, metafunction, type RuntimeError, reduction } from "../../kernel/index.ts";
import { arity, ty } from "./constants.ts";
import { showTerm } from "./printer.ts";
import {
  apply,
  bool,
  type Constant,
  constant,
  infix,
  is,
  lam,
  num,
  type Origin,
  operands,
  ref,
  spine,
  substitute,
  syntax,
  type Term,
  typeConstants,
  unusedIn,
} from "./syntax.ts";

/** The steps that an evaluation inside the checker, or inside a cast, may still take. */
export interface Budget {
  left: number;
}

/** Whether `fix U v` is a value. As printed it is, whatever U. */
export const fixIsValue = metafunction("fix U v is a value", { from: "Fig. 5" }, (_U: Term): boolean => true);

/** `c v₁ … vₙ`, which would lack an argument even with `more` of them. */
function isPartial(t: Term, more: number): boolean {
  if (t.kind === "const") return more < arity(t.name);
  return t.kind === "app" && isPartial(t.fun, more + 1) && isValue(t.arg);
}

export function isValue(t: Term): boolean {
  if (t.kind !== "app") return t.kind !== "let";
  if (isPartial(t, 0)) return true;
  const fixed = operands(t, "fix");
  if (fixed) return fixed.every(isValue) && fixIsValue(fixed[0]);
  return operands(t, "Refine")?.every(isValue) ?? false;
}

/** The type of the next argument of a function value. */
export const domain = metafunction("domain", { from: "§3.2" }, (v: Term): Term | undefined => {
  if (v.kind === "lam") return v.type;
  const fixed = operands(v, "fix");
  if (fixed) {
    const [U, f] = fixed;
    const refined = operands(U, "Refine");
    if (refined) return domain(apply(constant("fix"), refined[0], f));
    return U.kind === "arrow" ? U.domain : undefined;
  }
  const { head, args } = spine(v);
  if (head.kind !== "const" || args.length >= arity(head.name)) return undefined;
  const rest = args.reduce(
    (T, arg) => (T.kind === "arrow" ? substitute(T.range, T.param, arg) : T),
    ty(head),
  );
  return rest.kind === "arrow" ? rest.domain : undefined;
});

/** `v₁ ≡ v₂`, up to the names of bound variables. */
export const identical = metafunction("≡", { from: "Fig. 5" }, (v1: Term, v2: Term): boolean =>
  syntax.equal(v1, v2),
);

/** The state is undefined in a run of the program, and a budget in a run that a rule has started. */
export const step = reduction<Term, Budget | undefined>("evaluation", { from: "Fig. 5" });

const on = "app";

step.context("E-COMPAT (ℰ t)", { on, hole: "fun" });
step.context("E-COMPAT (v ℰ)", { on, hole: "arg" }, ({ fun }) =>
  given("the function is a value", isValue(fun)),
);
export const LetFrame = step.context("E-COMPAT (let)", {
  on: "let",
  hole: "bound",
  ours: true,
  printed: false,
});

step.rule(
  "E-APP",
  { on },
  ({ fun, arg }) =>
    fun.kind === "lam" && given("v is a value", isValue(arg)) && substitute(fun.body, fun.param, arg),
);

step.rule(
  "E-LET",
  { on: "let" },
  ({ name, bound, body }) => given("v is a value", isValue(bound)) && substitute(body, name, bound),
);

step.rule("E-NOT1", { on }, ({ fun, arg }) => is(fun, "not") && is(arg, "true") && bool(false));
step.rule("E-NOT2", { on }, ({ fun, arg }) => is(fun, "not") && is(arg, "false") && bool(true));

/** The branches of `if U test v₁ v₂`. */
function branches(t: Term, test: Constant): readonly [Term, Term] | undefined {
  if (t.kind !== "app" || t.fun.kind !== "app") return undefined;
  const start = operands(t.fun.fun, "if");
  return start && is(start[1], test) && [start[0], t.fun.arg, t.arg].every(isValue)
    ? [t.fun.arg, t.arg]
    : undefined;
}

step.rule("E-IF1", { on }, (t) => {
  const v = branches(t, "true");
  return v && apply(v[0], constant("unit"));
});

step.rule("E-IF2", { on }, (t) => {
  const v = branches(t, "false");
  return v && apply(v[1], constant("unit"));
});

step.rule("E-ADD", { on }, (t) => {
  const n = operands(t, "+");
  return n?.[0].kind === "num" && n[1].kind === "num" && num(n[0].value + n[1].value);
});

export const Eq = step.rule("E-EQ", { on }, (t) => {
  const v = operands(t, "=");
  return v && given("v₁ and v₂ are values", v.every(isValue)) && bool(identical(...v));
});

const largestFactor = 1n << 4096n;

function multiply(n: bigint, m: bigint): bigint {
  // Repeated squaring would fill the memory within a few dozen steps.
  if (n > largestFactor || n < -largestFactor) throw new LimitError("a number grew too large");
  return n * m;
}

const arithmetic: Partial<Record<Constant, (n: bigint, m: bigint) => Term>> = {
  "-": (n, m) => num(n - m),
  "×": (n, m) => num(multiply(n, m)),
  "<": (n, m) => bool(n < m),
  "<=": (n, m) => bool(n <= m),
  ">": (n, m) => bool(n > m),
  ">=": (n, m) => bool(n >= m),
};

step.rule("E-ARITH", { on, ours: true }, (t) => {
  if (t.arg.kind !== "num") return false;
  const parts = infix(t);
  return parts?.[1].kind === "num" && arithmetic[parts[0]]?.(parts[1].value, t.arg.value);
});

step.rule("E-AND", { on, ours: true }, (t) => {
  const v = operands(t, "&&");
  return v?.every((b) => is(b, "true") || is(b, "false")) && bool(v.every((b) => is(b, "true")));
});

/** `⟨T⟩ v`. `recast` makes another cast with the same label. */
export interface CastRedex {
  readonly T: Term;
  readonly v: Term;
  readonly origin: Origin | undefined;
  recast(T: Term, t: Term): Term;
}

export function castRedex(t: Term): CastRedex | undefined {
  if (t.kind !== "app" || t.fun.kind !== "app") return undefined;
  const { fun: cast, arg: T } = t.fun;
  if (cast.kind !== "const" || cast.name !== "cast" || !isValue(T) || !isValue(t.arg)) return undefined;
  return { T, v: t.arg, origin: cast.origin, recast: (U, s) => apply(cast, U, s) };
}

/** A rule `⟨c⟩ v ⟶ v`. */
function castTo(name: string, c: Constant, accepts: (v: Term) => boolean): void {
  step.rule(
    name,
    { on },
    (t) => t.fun.kind === "app" && is(t.fun.arg, c) && castRedex(t) && accepts(t.arg) && t.arg,
  );
}

function isType(v: Term): boolean {
  const fixed = operands(v, "fix");
  if (fixed) return is(fixed[0], "*");
  return v.kind === "arrow" || typeConstants.some((c) => is(v, c)) || operands(v, "Refine") !== undefined;
}

castTo("E-CAST-BOOL1", "Bool", (v) => given("v = true", is(v, "true")));
castTo("E-CAST-BOOL2", "Bool", (v) => given("v = false", is(v, "false")));
castTo("E-CAST-UNIT", "Unit", (v) => given("v = unit", is(v, "unit")));
castTo("E-CAST-INT", "Int", (v) => given("v = n", v.kind === "num"));
castTo("E-CAST-DYN", "Dynamic", () => true);
castTo("E-CAST-TYPE", "*", (v) => given("v is a type", isType(v)));

export const CastFn = step.rule("E-CAST-FN", { on }, (t) => {
  const redex = castRedex(t);
  if (redex?.T.kind !== "arrow") return false;
  const { T, v, recast } = redex;
  const D = domain(v);
  const x = unusedIn(T.param === "_" ? "x" : T.param, v, T);
  return D && lam(x, T.domain, recast(substitute(T.range, T.param, ref(x)), apply(v, recast(D, ref(x)))));
});

const predicateFuel = 2000;

export const CastRefine = step.rule("E-CAST-REFINE", { on }, (t, outer) => {
  const redex = castRedex(t);
  const refined = redex && operands(redex.T, "Refine");
  if (!redex || !refined) return false;
  const [T, f] = refined;
  const budget = outer ?? { left: predicateFuel };
  const result = evaluate(apply(f, redex.recast(T, redex.v)), budget);
  // A predicate that is still running has not failed.
  if (outer === undefined && budget.left <= 0)
    throw new LimitError(`a predicate took more than ${predicateFuel} steps`);
  return given("f (⟨T⟩ v) ⟶* true", is(result, "true")) && redex.recast(T, redex.v);
});

/** `v (fix U v)`, for the value `fix U v`. */
export function unrolled(t: Term): Term | undefined {
  const fixed = operands(t, "fix");
  return fixed && isValue(t) ? apply(fixed[1], t) : undefined;
}

step.rule("E-FIX", { on }, (t) => {
  const inCall = unrolled(t.fun);
  if (inCall) return given("𝒮 = • v", isValue(t.arg)) && apply(inCall, t.arg);
  const redex = castRedex(t);
  const inCast = redex && unrolled(redex.T);
  return inCast && redex.recast(inCast, redex.v);
});

/** Call by value would unroll it for ever, so it may as well stand still. */
export const FixDiverges = step.rule("E-FIX-LOOP", { on, ours: true, printed: false }, (t) => {
  const fixed = operands(t, "fix");
  return fixed?.every(isValue) && given("fix U v is not a value", !isValue(t)) && t;
});

/** One step, if there is one and the budget allows it. */
export function stepWithin(t: Term, budget: Budget): Term | undefined {
  if (budget.left <= 0) return undefined;
  // The step is paid for first, since a cast may start a run of its own.
  budget.left--;
  const [taken] = step.successors(t, budget);
  if (taken === undefined && budget.left > 0) budget.left++;
  if (taken?.rule === FixDiverges.name) budget.left = 0;
  return taken?.term;
}

/** The normal form, or the term reached when the budget ran out. */
export function evaluate(t: Term, budget: Budget): Term {
  let current = t;
  for (let next: Term | undefined = t; next !== undefined; next = stepWithin(current, budget)) current = next;
  return current;
}

/** For a normal form `ℰ[⟨T⟩ v]`: the cast that failed. */
export function failedCast(t: Term): CastRedex | undefined {
  if (t.kind === "let") return failedCast(t.bound);
  if (t.kind !== "app") return undefined;
  return castRedex(t) ?? failedCast(isValue(t.fun) ? t.arg : t.fun);
}

export function errorOf(t: Term): RuntimeError | undefined {
  const failed = failedCast(t);
  if (failed === undefined) return undefined;
  const { T, v, origin } = failed;
  // A cast can stand still only because no frame reaches it.
  if (step.successors(failed.recast(T, v), undefined).length > 0) return undefined;
  return {
    message: `the cast of ${showTerm(v)} to ${showTerm(T)} fails`,
    blame: origin ? [origin.label] : [],
    at: origin?.source,
  };
}
