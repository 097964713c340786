import {
  attempt,
  describeRejection,
  given,
  metafunction,
  type Node,
  next,
  type OfKind,
  orRejection,
  Rejection,
  raise,
  reduction,
  type Step,
} from "../../kernel/index.ts";
import { allocate, closureAt, newRecord, objectAt, replaced, rttiOf, type Store } from "./heap.ts";
import { showCode, showType } from "./printer.ts";
import { any, type Field, fieldOf, type Type } from "./syntax.ts";
import { isTag, setTag } from "./tags.ts";
import { type Code, call, constant, isValue, type Operation, target, type Value } from "./target.ts";
import { wrap } from "./wrappers.ts";

/** The paper has no operational semantics. These rules follow the macros of Fig. 2 and the prose of §3.2. */
export const step = reduction<Code, Store>("reduction", { ours: true });

const macros = { from: "Fig. 2" };

step.context("new {…, E, …}", { on: "new", hole: "values" });
step.context("E s", { on: "call", hole: "fun" });
step.context("v E", { on: "call", hole: "arg" }, ({ fun }) => isValue(fun));
step.context("E[s]", { on: "read", hole: "object" });
step.context("v[E]", { on: "read", hole: "key" }, ({ object }) => isValue(object));
step.context("E[s] = s", { on: "write", hole: "object" });
step.context("v[E] = s", { on: "write", hole: "key" }, ({ object }) => isValue(object));
step.context(
  "v[v] = E",
  { on: "write", hole: "value" },
  ({ object, key }) => isValue(object) && isValue(key),
);
step.context("if E", { on: "branch", hole: "test" });
step.context("let x = E", { on: "bind", hole: "bound" });
step.context("E == s", { on: "same", hole: "left" });
step.context("v == E", { on: "same", hole: "right" }, ({ left }) => isValue(left));
step.context("⟨q t⟩E", { on: "Q", hole: "operand" });
step.context("⟦E⟧", { on: "boundary", hole: "body" });

type Failure = ReturnType<typeof raise>;

const die = (rule: string, why: string, at: Node | undefined): Failure =>
  raise({ message: `die in ${rule}: ${why}`, at });
const contextError = (why: string, at: Node | undefined): Failure =>
  raise({ message: `error in the context: ${why}`, at });
const untaggable = (v: Value, t: Type): string => `${showCode(v)} cannot be tagged ${showType(t)}`;

const nameIn = (key: Code): string | undefined =>
  key.kind === "constant" && typeof key.value === "string" ? key.value : undefined;

// What each operation does once any checks have passed. Each gives undefined where it makes no sense.

function invoke({ fun, arg }: OfKind<Code, "call">, store: Store): Code | undefined {
  const closure = closureAt(store, fun);
  return closure && target.substitute(closure.body, closure.param, arg);
}

function select({ object, key }: OfKind<Code, "read">, store: Store): Value | undefined {
  const name = nameIn(key);
  return name === undefined ? undefined : objectAt(store, object)?.fields.get(name);
}

function assign({ object, key, value }: OfKind<Code, "write">, store: Store): Step<Code, Store> | undefined {
  const [stored, name] = [objectAt(store, object), nameIn(key)];
  if (object.kind !== "location" || !stored || name === undefined || !isValue(value)) return undefined;
  return next(
    value,
    replaced(store, object.address, { ...stored, fields: new Map(stored.fields).set(name, value) }),
  );
}

const callIsReady = ({ fun, arg }: OfKind<Code, "call">): boolean => isValue(fun) && isValue(arg);
const readIsReady = ({ object, key }: OfKind<Code, "read">): boolean => isValue(object) && isValue(key);
const writeIsReady = ({ object, key, value }: OfKind<Code, "write">): boolean =>
  isValue(object) && isValue(key) && isValue(value);

function choose({ test, yes, no }: OfKind<Code, "branch">): Code | undefined {
  if (test.kind !== "constant" || typeof test.value !== "boolean") return undefined;
  return test.value ? yes : no;
}

// Allocation and binding

step.rule("E-New", { on: "new" }, ({ names, values, rtti }, { S, heap: before }) => {
  if (!values.every(isValue)) return false;
  const heap = [...before];
  const fields = new Map(values.map((v, i) => [names[i] ?? "", v]));
  const l = rtti ? newRecord(heap, fields, rtti) : allocate(heap, { kind: "object", rtti, fields });
  return next<Code, Store>(l, { S, heap });
});

step.rule("E-Fun", { on: "fun" }, ({ param, body, rtti }, { S, heap: before }) => {
  const heap = [...before];
  return next<Code, Store>(allocate(heap, { kind: "closure", rtti, param, body }), { S, heap });
});

step.rule(
  "E-Let",
  { on: "bind" },
  ({ name, bound, body }) => isValue(bound) && target.substitute(body, name, bound),
);

step.rule("E-Eq", { on: "same" }, ({ left, right }) => {
  if (!isValue(left) || !isValue(right)) return false;
  if (left.kind === "constant") return constant(right.kind === "constant" && left.value === right.value);
  return constant(right.kind === "location" && left.address === right.address);
});

step.rule("E-Return", { on: "boundary" }, ({ body }) => isValue(body) && body);

/** The rules for the variables that T-LAM hoists. */
export const slotRules = [
  step.context("(x = E, s)", { on: "assign", hole: "bound" }),
  step.rule("E-Var", { on: "declare", ...macros }, ({ name, initial, body }, { S, heap }) =>
    next<Code, Store>(target.substitute(body, name, { kind: "slot", address: heap.length }), {
      S,
      heap: [...heap, { kind: "cell", value: initial && isValue(initial) ? initial : undefined }],
    }),
  ),
  step.rule("E-Local", { on: "slot", ...macros }, ({ address }, { heap }) => {
    const cell = heap[address];
    return cell?.kind === "cell" && cell.value;
  }),
  step.rule(
    "E-Assign",
    { on: "assign", ...macros },
    ({ slot, bound, body }, store) =>
      slot.kind === "slot" &&
      isValue(bound) &&
      next(body, replaced(store, slot.address, { kind: "cell", value: bound })),
  ),
];

// Statically typed code tests nothing, so a mismatch is stuck.

export const EApp = step.rule(
  "E-App",
  { on: "call" },
  (s, store) => s.mode === "T" && callIsReady(s) && invoke(s, store),
);

export const ERd = step.rule("E-Rd", { on: "read" }, (s, store) => s.mode === "T" && select(s, store));

export const EWr = step.rule("E-Wr", { on: "write" }, (s, store) => s.mode === "T" && assign(s, store));

step.rule("E-If", { on: "branch" }, (s) => s.mode === "T" && choose(s));

// Dynamically typed code

/** The value whose `typeof` the macro `apply` tests. As printed, it is the argument. */
export const testedByApply = metafunction("typeof in apply", macros, (_f: Code, x: Code): Code => x);

export const EApply = step.rule("E-Apply", { on: "call", ...macros }, ({ mode, fun, arg, at }, store) => {
  if (mode !== "A" || !isValue(fun) || !isValue(arg)) return false;
  const tested = testedByApply(fun, arg);
  if (!given('typeof is "function"', closureAt(store, tested) !== undefined))
    return die("A-APP", `${showCode(tested)} is not a function`, at);
  const domain = closureAt(store, fun)?.rtti?.domain;
  if (domain === undefined) return false;
  const tagged = setTag.attempt(arg, domain, store);
  return tagged ? next(call("T", fun, arg, at), tagged) : die("A-APP", untaggable(arg, domain), at);
});

step.rule("E-Read", { on: "read", ...macros }, (s, store) => {
  if (s.mode !== "A" || !readIsReady(s)) return false;
  return select(s, store) ?? die("A-RD", `${showCode(s.object)} has no field ${showCode(s.key)}`, s.at);
});

/** The type at which `write` may store into a field: none if it is read-only, and any if the RTTI lacks it. */
export const writableAt = metafunction("mutable", macros, (f: Field | undefined): Type | undefined => {
  if (f === undefined) return any;
  return given("f is mutable", f.access === "w") ? f.type : undefined;
});

export const tagStored = metafunction(
  "setTag in write",
  macros,
  (v: Value, t: Type, store: Store): Store | undefined => setTag.attempt(v, t, store),
);

export const EWrite = step.rule("E-Write", { on: "write", ...macros }, (s, store) => {
  const { mode, object, key, value, at } = s;
  if (mode !== "A" || !isValue(object) || !isValue(key) || !isValue(value)) return false;
  const [rtti, name] = [rttiOf(object, store), nameIn(key)];
  if (!given("x is a record", rtti?.kind === "record"))
    return die("A-WR", `${showCode(object)} is not a record`, at);
  if (name === undefined) return die("A-WR", `${showCode(key)} is not a string`, at);
  const t = writableAt(fieldOf(rtti, name));
  if (t === undefined) return die("A-WR", `the field ${name} is read-only`, at);
  const tagged = tagStored(value, t, store);
  return tagged ? assign(s, tagged) : die("A-WR", untaggable(value, t), at);
});

step.rule("E-AsBool", { on: "branch", ...macros }, (s) => {
  if (s.mode !== "A" || !isValue(s.test)) return false;
  return choose(s) ?? die("TA-IF", `${showCode(s.test)} is not a boolean`, s.at);
});

// Queries and coercions

/** Nothing has the RTTI un, so only the source needs a test. */
const tagging = ({ from, to }: Operation, v: Value, store: Store): Store | undefined =>
  given("t′ ≠ un", from.kind !== "un") ? setTag.attempt(v, to, store) : undefined;

step.rule(
  "E-IsTag",
  { on: "Q" },
  ({ operator, from, to, operand }, store) =>
    operator === "isTag" && isValue(operand) && constant(isTag(operand, from, to, store)),
);

step.rule(
  "E-CanTag",
  { on: "Q" },
  (s, store) =>
    s.operator === "canTag" && isValue(s.operand) && constant(tagging(s, s.operand, store) !== undefined),
);

step.rule("E-SetTag", { on: "Q" }, (s, store) => {
  if (s.operator !== "setTag" || !isValue(s.operand)) return false;
  const tagged = tagging(s, s.operand, store);
  return tagged ? next<Code, Store>(s.operand, tagged) : die("setTag", untaggable(s.operand, s.to), s.at);
});

step.rule(
  "E-CanWrap",
  { on: "Q" },
  ({ operator, to, operand }, store) =>
    operator === "canWrap" &&
    isValue(operand) &&
    constant(attempt(() => wrap(operand, to, store)) !== undefined),
);

step.rule("E-Wrap", { on: "Q" }, ({ operator, to, operand, at }, store) => {
  if (operator !== "wrap" || !isValue(operand)) return false;
  const wrapped = orRejection(() => wrap(operand, to, store));
  if (!(wrapped instanceof Rejection)) return next<Code, Store>(wrapped.value, wrapped.store);
  return die(
    "wrap",
    `${showCode(operand)} cannot be copied at ${showType(to)} (${describeRejection(wrapped)})`,
    at,
  );
});

// The context may call, read or write any location that it gets hold of, in whatever compartment.

export const EUnApp = step.rule("E-Un-App", { on: "call" }, (s, store) => {
  if (s.mode !== "U" || !callIsReady(s)) return false;
  return invoke(s, store) ?? contextError(`${showCode(s.fun)} is not a function`, s.at);
});

step.rule("E-Un-Rd", { on: "read" }, (s, store) => {
  if (s.mode !== "U" || !readIsReady(s)) return false;
  return select(s, store) ?? contextError(`${showCode(s.object)} has no field ${showCode(s.key)}`, s.at);
});

step.rule("E-Un-Wr", { on: "write" }, (s, store) => {
  if (s.mode !== "U" || !writeIsReady(s)) return false;
  return (
    assign(s, store) ?? contextError(`${showCode(s.object)} cannot take a field ${showCode(s.key)}`, s.at)
  );
});

/** The context takes everything but false for true. */
step.rule("E-Un-If", { on: "branch" }, (s) => s.mode === "U" && isValue(s.test) && (choose(s) ?? s.yes));
