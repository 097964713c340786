import { given, next, type OfKind, reduction, type Step } from "../../kernel/index.ts";
import { replaceThroughout, δ } from "./refinements.ts";
import { allTasks, awaitedBy, type Cell, freshAddress, isBlocked, type Store, type Task } from "./store.ts";
import { app, int, isValue, literal, syntax, type Term } from "./syntax.ts";

const addressOf = (v: Term): string | undefined =>
  v.kind === "location" || v.kind === "handle" ? v.id : undefined;

/** `e[v/x]`. In annotations, a constant takes the place of x in refinements, and an address as a name. */
function substitute(e: Term, x: string, v: Term): Term {
  const result = syntax.substitute(e, x, v);
  if (v.kind === "int" || v.kind === "bool") return replaceThroughout(result, x, literal(v.value));
  const address = addressOf(v);
  return address === undefined ? result : syntax.rename(result, "term", x, address);
}

const unfold = (f: OfKind<Term, "rec">): Term => syntax.substitute(f.body, f.self, f);

const withCell = (store: Store, ℓ: string, cell: Cell): Store => ({
  ...store,
  heap: new Map(store.heap).set(ℓ, cell),
});

/** `(e, H, P) ↪ (e′, H′, P′)`. The paper prints two rules, and says that the rest follow OCaml. */
export const local = reduction<Term, Store>("local reduction", { ours: true });
const printed = { from: "Fig. 2", ours: false };

const rightIsValue = ({ right }: { right: Term }): boolean =>
  given("the right operand is a value", isValue(right));

local.context("e 𝒞", { on: "app", hole: "right" });
local.context("𝒞 v", { on: "app", hole: "left" }, rightIsValue);
local.context("e := 𝒞", { on: "write", hole: "right" });
local.context("𝒞 := v", { on: "write", hole: "left" }, rightIsValue);
local.context("e op 𝒞", { on: "prim", hole: "right" });
local.context("𝒞 op v", { on: "prim", hole: "left" }, rightIsValue);
local.context("𝒞 [ξ]", { on: "instance", hole: "term" });
local.context("ref 𝒞", { on: "ref", hole: "term" });
local.context("!𝒞", { on: "read", hole: "term" });
local.context("wait 𝒞", { on: "wait", hole: "term" });
local.context("if 𝒞", { on: "if", hole: "test" });
local.context("let x = 𝒞", { on: "let", hole: "term" });
local.context("𝒞; e", { on: "seq", hole: "term" });

local.rule("EL-POST", { on: "post", ...printed }, ({ term: e }, store) => {
  const p = freshAddress("p", store);
  const tasks = new Map(store.tasks).set(p, { done: false, term: e });
  return next<Term, Store>({ kind: "handle", id: p }, { ...store, tasks });
});

export const ELWaitDone = local.rule("EL-WAITDONE", { on: "wait", ...printed }, ({ term: p }, { tasks }) => {
  const task = p.kind === "handle" ? tasks.get(p.id) : undefined;
  return task && given("P(p) = done: v", task.done) && task.term;
});

local.rule(
  "EL-BETA",
  { on: "app" },
  ({ left: f, right: v }) =>
    f.kind === "lam" && given("the argument is a value", isValue(v)) && substitute(f.body, f.param, v),
);

local.rule(
  "EL-REC",
  { on: "app" },
  ({ left: f, right: v }) =>
    f.kind === "rec" && given("the argument is a value", isValue(v)) && app(unfold(f), v),
);

local.rule("EL-INSTANCE", { on: "instance" }, (e) => {
  const { term: v, name } = e;
  if (v.kind === "rec") return { ...e, term: unfold(v) };
  return v.kind === "generic" && syntax.rename(v.body, "term", v.name, name);
});

local.rule("EL-INSTANCE-ARGUMENT", { on: "app" }, ({ left: f, right: v }) => {
  const name = addressOf(v);
  return f.kind === "generic" && name !== undefined && app(syntax.rename(f.body, "term", f.name, name), v);
});

local.rule("EL-REF", { on: "ref" }, ({ weak, bound, term: value }, store) => {
  if (!given("the content is a value", isValue(value))) return false;
  const ℓ = freshAddress("ℓ", store);
  return next<Term, Store>({ kind: "location", id: ℓ }, withCell(store, ℓ, { value, weak, bound }));
});

local.rule(
  "EL-READ",
  { on: "read" },
  ({ term: ℓ }, { heap }) => ℓ.kind === "location" && heap.get(ℓ.id)?.value,
);

local.rule("EL-WRITE", { on: "write" }, ({ left: ℓ, right: value }, store) => {
  if (ℓ.kind !== "location" || !given("the content is a value", isValue(value))) return false;
  const cell = store.heap.get(ℓ.id);
  return cell && next<Term, Store>({ kind: "unit" }, withCell(store, ℓ.id, { ...cell, value }));
});

local.rule("EL-IF", { on: "if" }, ({ test, yes, no }) => test.kind === "bool" && (test.value ? yes : no));

local.rule(
  "EL-LET",
  { on: "let" },
  ({ name, term: v, body }) => given("the bound term is a value", isValue(v)) && substitute(body, name, v),
);

local.rule(
  "EL-SEQ",
  { on: "seq" },
  ({ term: v, body }) => given("the first term is a value", isValue(v)) && body,
);

local.rule("EL-PRIM", { on: "prim" }, ({ left, operator, right }) => {
  const value =
    left.kind === "int" && right.kind === "int" ? δ(left.value, operator, right.value) : undefined;
  if (value === undefined) return false;
  return typeof value === "bigint" ? int(value) : { kind: "bool", value };
});

local.rule("EL-ASCRIBE", { on: "ascribe" }, ({ term }) => term);

/** `(H, P, p) ↪ (H′, P′, p′)` */
export const global = reduction<Term, Store>("global reduction", { from: "Fig. 2" });

/**
 * A step to each task p₂ that `allows`. Tasks that are not blocked come first, so that the default
 * schedule never spins.
 */
function switches(
  P: ReadonlyMap<string, Task>,
  { heap }: Store,
  allows: (p2: string, task: Task) => boolean,
): Step<Term, Store>[] {
  return [...P]
    .filter(([p2, task]) => allows(p2, task))
    .sort(([p, a], [q, b]) => Number(isBlocked(a, P)) - Number(isBlocked(b, P)) || (p < q ? -1 : 1))
    .map(([p2, { term }]) => {
      const tasks = new Map(P);
      tasks.delete(p2);
      return next(term, { heap, tasks, active: p2 });
    });
}

global.rule("EG-LOCAL", {}, (e, store) =>
  local.under({ term: e, state: store }, (term, state) => ({ term, state })),
);

global.rule("EG-WAITRUN", {}, (e, store) => {
  const p = awaitedBy(e);
  if (p === undefined) return false;
  const P = allTasks({ term: e, state: store });
  return (
    given("P(p) = run: _", P.get(p)?.done === false) &&
    switches(P, store, (_, { done }) => given("P(p₂) = run: _", !done))
  );
});

global.rule("EG-FINISHED", {}, (v, store) => {
  if (!given("P(p₁) = run: v", isValue(v))) return false;
  const p1 = store.active;
  const P = new Map(store.tasks).set(p1, { done: true, term: v });
  return switches(P, store, (p2, { done }) =>
    p2 === p1 ? given("p₁ ≠ p₂", false) : given("P(p₂) = run: _", !done),
  );
});
