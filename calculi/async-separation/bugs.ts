import type { Bug, Change } from "../../kernel/index.ts";
import { ELWaitDone } from "./reduction.ts";
import { following, freshened, named, namesOf } from "./resources.ts";
import { SArrow, SRefl, subtype } from "./subtyping.ts";
import { permission, type Resources, syntax, type Term } from "./syntax.ts";
import { redeem, rightToLeft, strongUpdate, TForallElim, TPost } from "./typing.ts";
import { typing } from "./value-typing.ts";

/** Changes what the parent owns after a `post`, given what it owned before and what the child hands back. */
function afterPost(
  change: (post: Resources, before: Resources, π: string, holds: Resources) => Resources,
): Change {
  return TPost.wrappedBy((sound) => (e, Γ, η) => {
    const φ = sound(e, Γ, η);
    const last = φ ? φ.post.at(-1) : undefined;
    return φ && last?.kind === "permission" && { ...φ, post: change(φ.post, η, last.name, last.holds) };
  });
}

function leftToRightIn(kind: Term["kind"]): Change {
  return rightToLeft.wrappedBy((sound) => (e, Γ, η) => {
    if (e.kind !== kind) return sound(e, Γ, η);
    const φ1 = typing(e.left, Γ, η);
    const φ2 = typing(e.right, Γ, φ1.post);
    return { ...following(φ1, φ2), left: φ1.type, right: φ2.type };
  });
}

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "T-POST leaves the child's resources with the parent too.",
    caughtBy: ["strong-race-freedom"],
    changes: [afterPost((post, before) => [...post, ...before.filter(({ name }) => !named(post, name))])],
  },
  {
    id: "2",
    summary: "T-POST gives the child's postcondition to the parent at once, with no Wait around it.",
    caughtBy: ["refinements"],
    changes: [afterPost((post, _, π, holds) => [...post.slice(0, -1), ...holds, permission(π, [], true)])],
  },
  {
    id: "3",
    summary: "T-WAITTRANSFER keeps the permission.",
    caughtBy: ["preservation"],
    changes: [redeem.replacedBy((η, _, η2) => [...η2, ...η.filter(({ name }) => !named(η2, name))])],
  },
  {
    id: "4",
    summary: "T-WRITE keeps the old content type.",
    caughtBy: ["preservation"],
    changes: [strongUpdate.replacedBy((η) => η)],
  },
  {
    id: "5a",
    summary: "T-APP threads resources from left to right.",
    caughtBy: ["preservation"],
    changes: [leftToRightIn("app")],
  },
  {
    id: "5b",
    summary: "T-WRITE threads resources from left to right.",
    caughtBy: ["refinements"],
    changes: [leftToRightIn("write")],
  },
  {
    id: "6a",
    summary: "Names(Wait(π, η)) omits Names(η).",
    caughtBy: ["separation"],
    changes: [namesOf.replacedBy((η) => η.map(({ name }) => name))],
  },
  {
    id: "6b",
    summary: "T-FORALLELIM does not check that names stay apart.",
    caughtBy: ["preservation"],
    changes: [
      TForallElim.without("τ[ξ′/ξ] wf"),
      TForallElim.without("ξ′ is none of the names that ξ is kept apart from"),
    ],
  },
  {
    id: "7",
    summary: "References are covariant.",
    caughtBy: ["reference-bound"],
    changes: [
      SRefl.wrappedBy((sound) => (τ1, τ2, Γ) => {
        if (τ1.kind !== "reference" || τ2.kind !== "reference") return sound(τ1, τ2, Γ);
        return τ1.name === τ2.name && subtype(τ1.content, τ2.content, Γ);
      }),
    ],
  },
  {
    id: "8",
    summary: "The precondition of a function is covariant.",
    caughtBy: ["accepts-generated"],
    changes: [
      SArrow.wrappedBy((sound) => (f1, f2, Γ) => {
        if (f2.kind !== "arrow") return false;
        const moved = (from: typeof f1, to: typeof f1): Resources =>
          from.pre.map((resource) => syntax.rename(resource, "term", from.param, to.param));
        return sound({ ...f1, pre: moved(f2, f1) }, { ...f2, pre: moved(f1, f2) }, Γ);
      }),
    ],
  },
  {
    id: "9",
    summary: "The names under N are not renamed at each call.",
    caughtBy: ["accepts-generated"],
    changes: [freshened.replacedBy((φ) => φ)],
  },
  {
    id: "10",
    summary: "EL-WAITDONE fires on a running task too.",
    caughtBy: ["preservation"],
    changes: [ELWaitDone.without("P(p) = done: v")],
  },
];
