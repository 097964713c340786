// What a calculus's generators are written with.
export { toArbitrary } from "./arbitrary.ts";
export type { Choices, Generator, Option } from "./choices.ts";
export { type Domain, fragmentOf, programsOf } from "./domain.ts";
export { grammarDriven } from "./grammar-driven.ts";
export { replaceAt, type Site, sitesOf } from "./sites.ts";
export { withSlips } from "./slips.ts";
