import type { System } from "./engine/system.ts";

/** The systems that ship with metacheck. Each is loaded only when it is asked for. */
export const catalogue: Readonly<Record<string, () => Promise<{ default: System }>>> = {
  "async-separation": () => import("./async-separation/index.ts"),

  "bounded-refinements": () => import("./bounded-refinements/index.ts"),

  coercions: () => import("./coercions/index.ts"),

  dml: () => import("./dml/index.ts"),

  dynamic: () => import("./dynamic/index.ts"),

  "gradual-c0": () => import("./gradual-c0/index.ts"),

  "gradual-flow": () => import("./gradual-flow/index.ts"),

  "gradual-ruby": () => import("./gradual-ruby/index.ts"),

  ft: () => import("./ft/index.ts"),

  gft: () => import("./gft/index.ts"),

  sage: () => import("./sage/index.ts"),

  "size-polymorphism": () => import("./size-polymorphism/index.ts"),

  transient: () => import("./transient/index.ts"),

  "ts-star": () => import("./ts-star/index.ts"),
};
