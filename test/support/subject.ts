import { loadSystem } from "../../properties/engine/load.ts";
import { numberFromEnvironment } from "../../reports/vitest.ts";

/** The entry of the catalogue that this vitest project is about. */
export const id = process.env.CALCULUS;
export const system = await loadSystem(id);
export const { calculus } = system;
export const seed = numberFromEnvironment("METACHECK_SEED") ?? 1;
