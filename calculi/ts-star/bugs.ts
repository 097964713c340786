import type { Bug } from "../../kernel/index.ts";
import { closureAt, objectAt } from "./heap.ts";
import { EApply, tagStored, writableAt } from "./reduction.ts";
import { SAny, SDepth, SWidth } from "./subtyping.ts";
import { any } from "./syntax.ts";
import { retag, TagSub, tagField } from "./tags.ts";
import { call, isValue } from "./target.ts";
import { DownObject, importResult } from "./wrappers.ts";

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "Depth subtyping applies to mutable fields.",
    caughtBy: ["dynamic-safety"],
    changes: [SDepth.without("f is read-only")],
  },
  {
    id: "2a",
    summary: "Every type is a subtype of any, even one that holds un.",
    caughtBy: ["memory-isolation"],
    changes: [SAny.without("unFree(t)")],
  },
  {
    id: "2b",
    summary: "Width subtyping may forget a field that holds un.",
    caughtBy: ["memory-isolation"],
    changes: [SWidth.without("unFree(t)")],
  },
  {
    id: "3",
    summary: "A-WR does not tag the value that it stores.",
    caughtBy: ["dynamic-safety"],
    changes: [tagStored.replacedBy((_v, _t, store) => store)],
  },
  {
    id: "4",
    summary: "A-WR writes a read-only field, and tests only that the value is an any.",
    caughtBy: ["dynamic-safety"],
    changes: [writableAt.wrappedBy((sound) => (f) => sound(f) ?? any)],
  },
  {
    id: "5",
    summary: "A-APP does not tag its argument.",
    caughtBy: ["progress"],
    changes: [
      EApply.wrappedBy(
        (sound) => (s, store, frames) =>
          s.mode === "A" && isValue(s.arg) && closureAt(store, s.fun)
            ? call("T", s.fun, s.arg, s.at)
            : sound(s, store, frames),
      ),
    ],
  },
  {
    id: "6",
    summary: "setTag overwrites the RTTI.",
    caughtBy: ["monotone-tags"],
    changes: [retag.replacedBy((_old, t) => t)],
  },
  {
    id: "7",
    summary: "setTag tests nested records, but does not retag them.",
    caughtBy: ["dynamic-safety"],
    changes: [tagField.wrappedBy((sound) => (v, t, store) => sound(v, t, store) && store)],
  },
  {
    id: "8",
    summary: "setTag accepts any function at any function type.",
    caughtBy: ["preservation"],
    changes: [
      TagSub.wrappedBy(
        (sound) => (v, t, store) => (t.kind === "arrow" && closureAt(store, v) ? store : sound(v, t, store)),
      ),
    ],
  },
  {
    id: "9a",
    summary: "Exporting an object hands over the object itself.",
    caughtBy: ["memory-isolation"],
    changes: [DownObject.replacedBy((l, copy) => objectAt(copy, l) && l)],
  },
  {
    id: "9b",
    summary: "An imported function does not wrap its result.",
    caughtBy: ["memory-isolation"],
    changes: [importResult.replacedBy((result) => result)],
  },
];
