import type { Bug } from "../../kernel/index.ts";
import { isRef, samePermission } from "../ft/syntax.ts";
import { plus } from "./internal/heap.ts";
import { GEassert_do, GEupdate_d, giveBack, heldPart, releaseFields } from "./reduction.ts";
import { Dyn } from "./syntax.ts";
import { releasing } from "./translation.ts";
import { afterDynamicCall, afterDynamicUpdate } from "./types.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "GEassert_do skips the compatibility check",
    caughtBy: ["preservation"],
    changes: [GEassert_do.without("P̄ compatible")],
  },
  {
    id: "2",
    summary: "GEassert_do skips the class check",
    caughtBy: ["preservation"],
    changes: [GEassert_do.without("C <: C′")],
  },
  {
    id: "3",
    summary: "GEassert_do does not subtract the old permission",
    caughtBy: ["preservation"],
    changes: [
      GEassert_do.wrappedBy((rule) => (e, store, frames) => rule({ ...e, from: Dyn }, store, frames)),
    ],
  },
  {
    id: "4",
    summary: "The tracked permissions are a set, not a multiset",
    caughtBy: ["preservation"],
    changes: [
      plus.wrappedBy((add) => (μ, v, T) => {
        const tracked =
          v.kind === "object" && isRef(T) && μ[v.address]?.permissions.some((P) => samePermission(P, T));
        return tracked ? μ : add(μ, v, T);
      }),
    ],
  },
  {
    id: "5",
    summary: "GEupdate keeps the permissions of the old fields",
    caughtBy: ["no-leaks"],
    changes: [releaseFields.replacedBy((μ) => μ)],
  },
  {
    id: "6",
    summary: "GEupdate_d drops C′ <: D_g",
    caughtBy: ["preservation"],
    changes: [GEupdate_d.without("C′ <: D_g")],
  },
  {
    id: "7",
    summary: "GEhold does not track the held part",
    caughtBy: ["preservation"],
    changes: [heldPart.replacedBy((μ) => μ)],
  },
  {
    id: "8a",
    summary: "GTinvoke_d, TRinvk_d and TIinvoke_d do not demote",
    caughtBy: ["preservation"],
    changes: [afterDynamicCall.replacedBy((Δ) => Δ)],
  },
  {
    id: "8b",
    summary: "GTupdate_d, TRupdate_d and TIupdate_d do not demote",
    caughtBy: ["preservation"],
    changes: [afterDynamicUpdate.replacedBy((Δ) => Δ)],
  },
  {
    id: "9",
    summary: "TRlet omits release",
    caughtBy: ["translation-typing"],
    changes: [releasing.replacedBy((e) => e)],
  },
  {
    id: "10",
    summary: "GEinvoke_d does not assert the receiver back to Dyn",
    caughtBy: ["preservation"],
    changes: [giveBack.wrappedBy((all) => (typed) => all(typed.slice(1)))],
  },
];
