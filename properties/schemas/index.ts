// What a calculus's theorems are written with.

export { extendSystem } from "../engine/extend.ts";
export { defineSystem, type System } from "../engine/system.ts";
export {
  discarded,
  type Finding,
  passed,
  refuted,
  type Statement,
  type Theorem,
  type Trial,
  theorem,
  type Violation,
} from "../engine/theorem.ts";
export { agreement, machineSemantics, type Observation, outOfFuel, type Semantics } from "./agreement.ts";
export { blameSafety } from "./blame.ts";
export { runProgram } from "./common.ts";
export { acceptsGenerated, acceptsSamples } from "./completeness.ts";
export { raceFreedom, scheduleIndependence } from "./concurrency.ts";
export { determinism } from "./determinism.ts";
export {
  dynamicGradualGuarantee,
  type Loosenings,
  looseningsTo,
  staticGradualGuarantee,
} from "./gradual-guarantee.ts";
export type { Event } from "./happens-before.ts";
export { invariant } from "./invariant.ts";
export { nonInterference, type Twins } from "./non-interference.ts";
export { preservation } from "./preservation.ts";
export { progress } from "./progress.ts";
export { type Checker, sameVerdict } from "./same-verdict.ts";
export { translationPreservesMeaning, translationPreservesTyping } from "./translation.ts";
