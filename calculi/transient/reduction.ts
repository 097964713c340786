import { given, next, raise, reduction, type Step } from "../../kernel/index.ts";
import { type BlameMap, collectblame, hastype, record, resolve } from "./blame.ts";
import { compileCast } from "./labelled-types.ts";
import { fetch, type Heap, isValue, type Stored, type Term, tagOf, target } from "./target.ts";

export interface Store {
  readonly σ: Heap;
  readonly B: BlameMap;
}

/** Fig. 4 is lost from our copy. These rules follow the prose of §4.2. */
export const step = reduction<Term, Store>("reduction", { from: "Fig. 4", ours: true });

step.context("E e", { on: "app", hole: "fun" });
step.context("v E", { on: "app", hole: "arg" }, ({ fun }) => given("the operator is a value", isValue(fun)));
step.context("E + e", { on: "add", hole: "left" });
step.context("v + E", { on: "add", hole: "right" }, ({ left }) =>
  given("the left side is a value", isValue(left)),
);
step.context("ref E", { on: "ref", hole: "content" });
step.context("!E", { on: "deref", hole: "cell" });
step.context("E := e", { on: "assign", hole: "cell" });
step.context("v := E", { on: "assign", hole: "content" }, ({ cell }) =>
  given("the left side is a value", isValue(cell)),
);
step.context("let x = E in e", { on: "let", hole: "bound" });
step.context("E :: T ⇒ T", { on: "cast", hole: "term" });
step.context("E⇓⟨S;a;r⟩", { on: "check", hole: "term" });

function allocate({ σ, B }: Store, contents: (a: Term) => Stored): Step<Term, Store> {
  const a: Term = { kind: "address", index: σ.length };
  return next(a, { σ: [...σ, contents(a)], B: [...B, []] });
}

const showBlame = (labels: readonly string[]): string => `BLAME({${labels.join(", ")}})`;

step.rule("E-Fun", { on: "fun" }, ({ self, param, body }, store) =>
  allocate(store, (a) => ({
    kind: "code",
    param,
    body: self === param ? body : target.substitute(body, self, a),
  })),
);

step.rule("E-App", { on: "app" }, ({ fun, arg }, { σ }) => {
  const callee = fetch(σ, fun);
  return (
    callee?.kind === "code" &&
    given("the argument is a value", isValue(arg)) &&
    target.substitute(callee.body, callee.param, arg)
  );
});

step.rule(
  "E-Let",
  { on: "let" },
  ({ name, bound, body }) =>
    given("the bound term is a value", isValue(bound)) && target.substitute(body, name, bound),
);

step.rule(
  "E-Add",
  { on: "add" },
  ({ left, right }) =>
    left.kind === "num" && right.kind === "num" && { kind: "num", value: left.value + right.value },
);

step.rule("E-Ref", { on: "ref" }, ({ content }, store) => {
  return (
    given("the content is a value", isValue(content)) &&
    allocate(store, () => ({ kind: "cell", value: content }))
  );
});

step.rule("E-Deref", { on: "deref" }, ({ cell }, { σ }) => {
  const stored = fetch(σ, cell);
  return stored?.kind === "cell" && stored.value;
});

step.rule("E-Assign", { on: "assign" }, ({ cell, content }, { σ, B }) => {
  if (cell.kind !== "address" || !given("σ(a) is a cell", fetch(σ, cell)?.kind === "cell")) return false;
  return (
    given("the content is a value", isValue(content)) &&
    next({ kind: "num", value: 0n }, { σ: σ.with(cell.index, { kind: "cell", value: content }), B })
  );
});

step.rule(
  "E-CastNum",
  { on: "cast" },
  ({ term: v, to }, { σ }) => v.kind === "num" && given("hastype(σ, v, ⌊T₂⌋)", hastype(σ, v, tagOf(to))) && v,
);

step.rule("E-CastAddr", { on: "cast" }, ({ term: v, from, to, label }, { σ, B }) => {
  if (v.kind !== "address" || !given("hastype(σ, v, ⌊T₂⌋)", hastype(σ, v, tagOf(to)))) return false;
  return next(v, { σ, B: record(B, v.index, { kind: "cast", label, type: compileCast(from, to, label) }) });
});

step.rule("E-CastFail", { on: "cast" }, ({ term: v, to, label, site }, { σ }) => {
  return (
    isValue(v) &&
    given("¬hastype(σ, v, ⌊T₂⌋)", !hastype(σ, v, tagOf(to))) &&
    raise({ message: showBlame([label]), blame: [label], at: site })
  );
});

step.rule(
  "E-CheckNum",
  { on: "check" },
  ({ term: v, tag }, { σ }) => v.kind === "num" && given("hastype(σ, v, S)", hastype(σ, v, tag)) && v,
);

step.rule("E-CheckAddr", { on: "check" }, ({ term: v, tag, owner: a, role }, { σ, B }) => {
  if (v.kind !== "address" || a.kind !== "address" || !given("hastype(σ, v, S)", hastype(σ, v, tag)))
    return false;
  return next(v, { σ, B: record(B, v.index, { kind: "pointer", address: a.index, role }) });
});

export const CheckFail = step.rule(
  "E-CheckFail",
  { on: "check" },
  ({ term: v, tag, owner: a, role }, { σ, B }) => {
    if (!isValue(v) || a.kind !== "address" || !given("¬hastype(σ, v, S)", !hastype(σ, v, tag))) return false;
    const blame = resolve(σ, v, collectblame([role], B, a.index));
    return raise({ message: showBlame(blame), blame });
  },
);
