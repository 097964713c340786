import { transient } from "../../calculi/transient/index.ts";
import { syntax } from "../../calculi/transient/syntax.ts";
import { fragmentOf, programsOf } from "../../generators/engine/index.ts";
import { openPrograms, sourcePrograms, staticPrograms } from "../../generators/transient/index.ts";

/** Source programs inside untyped contexts, the empty context included. */
export const openWorld = programsOf(
  transient,
  (choose) => (choose.chance(0.8) ? openPrograms : sourcePrograms)(choose),
  { maxSize: 20 },
);

export const closedWorld = fragmentOf(
  openWorld,
  "has untyped code",
  ({ kind }) => kind !== "openWorld",
  sourcePrograms,
);

export const fullyStatic = fragmentOf(
  closedWorld,
  "has a ★",
  (program) => !syntax.contains(program, "dyn"),
  staticPrograms,
);
