import { given, type Node, raise } from "../../kernel/index.ts";
import { allCompatible, compatible } from "../ft/permissions.ts";
import { showPermission } from "../ft/printer.ts";
import { lookup, lowestGuarantee, objectAt, showPermissions, slotAt } from "./internal/heap.ts";
import { showType } from "./printer.ts";
import { step, tentatively } from "./reduction.ts";
import { isDyn } from "./syntax.ts";
import { mdecl } from "./types.ts";

// The paper leaves a failed check stuck, and Theorem 4.1 excuses every stuck dynamic redex. Each rule here
// names one reason for failing and makes it an error, so that a redex that merely has no rule stands out.

/** The reason behind each rule. An error's message starts with it. */
export const causes = {
  "fail-void-target": "void",
  "fail-void-assert": "void",
  "fail-field": "no such member",
  "fail-method": "no such member",
  "fail-arity": "wrong arity",
  "fail-guarantee": "broken guarantee",
  "fail-class": "wrong class",
  "fail-permission": "incompatible permission",
} as const;

const ours = { from: "Theorem 4.1", ours: true };

const fail = (rule: keyof typeof causes, detail: string, at: Node | undefined) =>
  raise({ message: `${causes[rule]}: ${detail}`, at });

step.rule(
  "fail-void-target",
  { ...ours, on: ["field_d", "swap_d", "invoke_d", "update_d"] },
  ({ target: l, source }, store) =>
    given("ρ(l) = void", lookup(store, l).kind === "void") &&
    fail("fail-void-target", "the target is void, not an object", source),
);

step.rule("fail-void-assert", { ...ours, on: "assert_d" }, ({ target: l, to: T, source }, store) => {
  const isVoid = lookup(store, l).kind === "void";
  if (isDyn(T) || !given("just one of ρ(l) and T′ is void", isVoid !== (T.kind === "Void"))) return false;
  return fail(
    "fail-void-assert",
    `${isVoid ? "void" : "an object"} does not have the type ${showType(T)}`,
    source,
  );
});

step.rule("fail-field", { ...ours, on: ["field_d", "swap_d"] }, ({ target: l, field: f, source }, store) => {
  const C = objectAt(store, l)?.stored.state;
  if (C === undefined || !given("f ∉ fields(C)", slotAt(store, l, f) === undefined)) return false;
  return fail("fail-field", `the object has class ${C}, which has no field ${f}`, source);
});

step.rule("fail-method", { ...ours, on: "invoke_d" }, ({ target: l, method: m, source }, store) => {
  const C = objectAt(store, l)?.stored.state;
  if (C === undefined || !given("mdecl(m, C) is undefined", mdecl(m, C, store.CT) === undefined))
    return false;
  return fail("fail-method", `the object has class ${C}, which has no method ${m}`, source);
});

step.rule("fail-arity", { ...ours, on: "invoke_d" }, ({ target: l, method: m, args, source }, store) => {
  const C = objectAt(store, l)?.stored.state;
  const arity = C === undefined ? undefined : mdecl(m, C, store.CT)?.transitions.length;
  if (arity === undefined || !given("|T̄ᵢ| ≠ |l̄₂|", arity !== args.length)) return false;
  return fail("fail-arity", `${C}.${m} has arity ${arity}, but is given ${args.length}`, source);
});

step.rule("fail-guarantee", { ...ours, on: "update_d" }, ({ target: l, state: C, source }, store) => {
  const stored = objectAt(store, l)?.stored;
  const Dg = stored && lowestGuarantee(stored, store.CT);
  if (Dg === undefined || !given("C′ ≮: D_g", !store.CT.isSubclass(C, Dg))) return false;
  return fail(
    "fail-guarantee",
    `another reference is guaranteed ${Dg}, and ${C} is not a subclass of it`,
    source,
  );
});

step.rule("fail-class", { ...ours, on: "assert_d" }, (e, store) => {
  const tried = tentatively(e, store);
  if (tried === undefined) return false;
  const [C, D] = [tried.stored.state, tried.wanted.state];
  if (!given("C ≮: C′", !store.CT.isSubclass(C, D))) return false;
  return fail("fail-class", `the object has class ${C}, which is not a subclass of ${D}`, e.source);
});

step.rule("fail-permission", { ...ours, on: "assert_d" }, (e, store) => {
  const tried = tentatively(e, store);
  if (tried === undefined || !given("C <: C′", store.CT.isSubclass(tried.stored.state, tried.wanted.state)))
    return false;
  const { wanted, stored } = tried;
  if (!given("P̄ not compatible", !allCompatible(stored.permissions, store.CT))) return false;
  // The permission that was asked for is the last one added.
  const rivals = stored.permissions.slice(0, -1).filter((P) => !compatible(P, wanted, store.CT));
  return fail(
    "fail-permission",
    `${showPermission(wanted)} is needed, but other references hold ${showPermissions(rivals)}`,
    e.source,
  );
});
