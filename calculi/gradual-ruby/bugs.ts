import type { Bug } from "../../kernel/index.ts";
import { ECastMerge, ECastRemove, EIfTrue, EIvk4, innerCast, passArgument } from "./reduction.ts";
import { consistentSubtyping, subtyping } from "./relations.ts";
import { nil, sameType, seq } from "./syntax.ts";
import { GAssign1, GAssign2, GDefMth2, GDefMth3, GIf } from "./translation.ts";
import { isValue } from "./values.ts";

const seeded = { on: "Nil", ours: true, printed: false } as const;
const nilIsAnObject = [
  subtyping.rule("S_NIL_CLASS", seeded, (_, T) => T.kind === "class"),
  consistentSubtyping.rule("CS_NIL_CLASS", seeded, (_, T) => T.kind === "class"),
];

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "G_IF keeps the tables of the first branch without comparing them.",
    caughtBy: ["progress"],
    changes: [GIf.without("MT₁ = MT₂"), GIf.without("Γ₁ = Γ₂")],
  },
  {
    id: "2",
    summary: "E_IF_TRUE omits the trailing nil.",
    caughtBy: ["preservation"],
    changes: [EIfTrue.wrappedBy((previous) => (e, state, frames) => previous(e, state, frames) && e.yes)],
  },
  {
    id: "3",
    summary: "G_ASSIGN1 inserts no cast.",
    caughtBy: ["cast-insertion"],
    changes: [
      GAssign1.wrappedBy((previous) => (assign, context) => {
        const found = previous(assign, context);
        if (found === false || found?.term.kind !== "assign") return found;
        const { value } = found.term;
        const isInserted = value.kind === "cast" && value.origin?.site === assign;
        return isInserted ? { ...found, term: { ...found.term, value: value.term } } : found;
      }),
    ],
  },
  {
    id: "4",
    summary: "G_ASSIGN2 leaves the old type of x in Γ.",
    caughtBy: ["progress"],
    changes: [
      GAssign2.wrappedBy((previous) => (assign, context) => {
        const found = previous(assign, context);
        const old = context.Γ.get(assign.name);
        return found && old ? { ...found, Γ: new Map(found.Γ).set(assign.name, old) } : found;
      }),
    ],
  },
  {
    id: "5a",
    summary: "G_DEF_MTH3 stores the new type.",
    caughtBy: ["subclass-is-subtype"],
    changes: [
      GDefMth3.wrappedBy((previous) => (def, context) => {
        const found = previous(def, context);
        return found && { ...found, MT: found.MT.with(def) };
      }),
    ],
  },
  {
    id: "5b",
    summary: "G_DEF_MTH3 does not compare the new type with the old.",
    caughtBy: ["preservation"],
    changes: [GDefMth3.without("τ₁→τ₂ ≲ τ₁′→τ₂′")],
  },
  {
    id: "6",
    summary: "G_DEF_MTH2 ignores the descendants.",
    caughtBy: ["subclass-is-subtype"],
    changes: [GDefMth2.without("∀C ∈ Dec(A). C.m ∉ dom(MT)")],
  },
  {
    id: "7a",
    summary: "E_IVK4 omits the cast on the result.",
    caughtBy: ["preservation"],
    changes: [
      EIvk4.wrappedBy((previous) => (e, state, frames) => {
        const reduct = previous(e, state, frames);
        return reduct && "kind" in reduct && reduct.kind === "cast" ? reduct.term : reduct;
      }),
    ],
  },
  {
    id: "7b",
    summary: "E_IVK4 omits the cast on the argument.",
    caughtBy: ["preservation"],
    changes: [passArgument.replacedBy((_to, _from, v) => v)],
  },
  {
    id: "8",
    summary: "E_CAST_REMOVE fires when the middle types agree, whatever τ₀ and τ₂ are.",
    caughtBy: ["preservation"],
    changes: [
      ECastRemove.replacedBy((outer) => {
        const inner = innerCast(outer);
        return inner !== undefined && sameType(inner.to, outer.from) && inner.term;
      }),
      ECastMerge.removed(),
    ],
  },
  {
    id: "9",
    summary: "Nil is a subtype of every class.",
    caughtBy: ["progress"],
    changes: nilIsAnObject.map((rule) => rule.added()),
  },
  {
    id: "10",
    summary: "E_IF_TRUE fires on any cast value, even a nil.",
    caughtBy: ["erasure"],
    changes: [
      EIfTrue.wrappedBy(
        (previous) => (e, state, frames) =>
          e.test.kind === "cast" && isValue(e.test) ? seq(e.yes, nil) : previous(e, state, frames),
      ),
    ],
  },
];
