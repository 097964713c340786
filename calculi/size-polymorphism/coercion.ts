import { given, judgment, metafunction, type Node, type RuntimeError } from "../../kernel/index.ts";
import { callOf, isInstance } from "./operators.ts";
import { closedValue } from "./polynomial.ts";
import { showCheck, showTerm, showType } from "./printer.ts";
import {
  app,
  type Check,
  coerce,
  type Lambda,
  lam,
  number,
  sizeApp,
  sizeLam,
  sizeVar,
  syntax,
  type Term,
  type Type,
  typeApp,
  typeLam,
  typeVar,
  use,
} from "./syntax.ts";
import { withNormalSizes } from "./types.ts";

/** `⋆`, with its cause. */
export interface Star extends RuntimeError {
  readonly kind: "star";
}

export const star = (cause: string, at: Node | undefined): Star => ({
  kind: "star",
  message: `⋆: ${cause}`,
  at,
});

export const deadBranch = (origin: Node | undefined): Star => star("a dead branch is reached", origin);

export const showResult = (result: Term | Star): string => (result.kind === "star" ? "⋆" : showTerm(result));

/** `v ▷k σ ⇝ v*`. A strong check that fails has no derivation. */
export const coercion = judgment<(v: Term, check: Check) => Term | Star>("coercion", {
  from: "Fig. 4",
  show: (result, v, check) => `${showTerm(v, 2)} ${showCheck(check)} ⇝ ${showResult(result)}`,
});

function failure(n: bigint, { degree, to, origin }: Check): Star | false {
  return given("k = w", degree === "w") && star(`${n} is not in ${showType(withNormalSizes(to))}`, origin);
}

coercion.rule("E-CInt", { on: "number" }, (n, { to }) => to.kind === "int" && n);

coercion.rule("E-CTrue", { on: "truth" }, (b, { to }) => b.value && to.kind === "bool" && b);

coercion.rule("E-CFalse", { on: "truth" }, (b, { to }) => !b.value && to.kind === "bool" && b);

export const ECSize = coercion.rule("E-CSize", { on: "number" }, ({ value }, check) => {
  const n = check.to.kind === "singleton" ? closedValue(check.to.size) : undefined;
  if (n === undefined) return false;
  return given("n′ = n", value === n) ? number(value) : failure(value, check);
});

export const ECIndex = coercion.rule("E-CIndex", { on: "number" }, ({ value }, check) => {
  const n = check.to.kind === "index" ? closedValue(check.to.size) : undefined;
  if (n === undefined) return false;
  return given("0 ≤ n′", 0n <= value) && given("n′ < n", value < n)
    ? number(value, n)
    : failure(value, check);
});

/** What the wrapper of the partial application f passes on. As printed, it is x itself. */
export const operand = metafunction(
  "operand of COp",
  { from: "Fig. 4" },
  (x: Term, _f: Term, _k: Check): Term => x,
);

coercion.rule("E-COp", { on: ["op", "sizeApp", "typeApp", "app"] }, (f, k) => {
  const call = callOf(f);
  if (call === undefined || k.to.kind !== "arrow" || !given("i < ν(p)", call.operands.length < call.ν))
    return false;
  return lam("x", k.to.domain, coerce(app(f, operand(use("x"), f, k)), k.to.range, k));
});

/** `x ▷k τ` in CArrow */
export const argument = metafunction(
  "argument of CArrow",
  { from: "Fig. 4" },
  (f: Lambda, k: Check): Term => coerce(use(f.param), f.annotation, k),
);

/** `e{x ▷k τ / x}` in CArrow */
export const wrappedBody = metafunction(
  "body of CArrow",
  { from: "Fig. 4" },
  (f: Lambda, k: Check): Term => syntax.substitute(f.body, f.param, argument(f, k)),
);

export const ECArrow = coercion.rule(
  "E-CArrow",
  { on: "lam" },
  (f, k) => k.to.kind === "arrow" && lam(f.param, k.to.domain, coerce(wrappedBody(f, k), k.to.range, k)),
);

coercion.rule("E-CTAbs", { on: "typeLam" }, ({ param: α, body }, k) => {
  if (k.to.kind !== "forallType") return false;
  return typeLam(α, coerce(body, syntax.rename(k.to.body, "type", k.to.param, α), k));
});

coercion.rule("E-CSAbs", { on: "sizeLam" }, ({ param: ι, body }, k) => {
  if (k.to.kind !== "forallSize") return false;
  return sizeLam(ι, coerce(body, syntax.rename(k.to.body, "size", k.to.param, ι), k));
});

export const ECPolyOp = coercion.rule(
  "E-CPolyOp",
  { on: ["op", "sizeApp", "typeApp"], ours: true, printed: false },
  (p, k) => {
    const σ: Type = k.to;
    if (!isInstance(p)) return false;
    if (σ.kind === "forallSize") return sizeLam(σ.param, coerce(sizeApp(p, sizeVar(σ.param)), σ.body, k));
    return σ.kind === "forallType" && typeLam(σ.param, coerce(typeApp(p, typeVar(σ.param)), σ.body, k));
  },
);
