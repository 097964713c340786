// The public API: everything that a user's calculus, generators and theorems are written with.
export * from "./generators/engine/index.ts";
export * from "./kernel/index.ts";
export * from "./kernel/logic/index.ts";
export * from "./properties/schemas/index.ts";
