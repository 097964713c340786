import { type Domain, programsOf } from "../../generators/engine/domain.ts";
import { type Calculus, firstRepeat } from "../../kernel/calculus.ts";
import { DefinitionError } from "../../kernel/errors.ts";
import type { Theorem } from "./theorem.ts";

/** A calculus with its theorems: what the catalogue lists, and what a user's module exports by default. */
export interface System {
  readonly calculus: Calculus;
  /** Its well-typed programs, for `sample` and `diff`. */
  readonly programs: Domain;
  readonly theorems: readonly Theorem[];
  /** The default number of cases for each theorem. */
  readonly runs: number;
  /** The folder of saved counterexamples. By default it stands beside a user's module. */
  readonly corpus: URL | undefined;
  /** For each mutant that no theorem kills, by id: why not. */
  readonly survivors: Readonly<Record<string, string>>;
  /** Loads what only the theorems need, such as a solver for their proofs. */
  readonly prepare: (() => Promise<void>) | undefined;
}

export type SystemDefinition = Pick<System, "calculus" | "theorems"> & Partial<System>;

export function defineSystem(definition: SystemDefinition): System {
  const { calculus, theorems, programs = programsOf(calculus), corpus, survivors = {}, prepare } = definition;
  // Without a generator, cases are small and cheap, and more of them are needed.
  const runs = definition.runs ?? (programs.generate ? 2000 : 20_000);
  const ids = theorems.map(({ id }) => id);
  const repeated = firstRepeat(ids);
  if (repeated !== undefined)
    throw new DefinitionError(`${calculus.id} has two theorems named "${repeated}".`);
  const requireKnown = (owner: string, named: readonly string[]): void => {
    const unknown = named.find((id) => !ids.includes(id));
    if (unknown !== undefined)
      throw new DefinitionError(`${owner} of ${calculus.id} names the unknown theorem "${unknown}".`);
  };
  for (const { id, breaks, repair, holdsInstead } of calculus.errata ?? []) {
    requireKnown(`The erratum ${id}`, holdsInstead === undefined ? breaks : [...breaks, holdsInstead]);
    if (repair.length === 0 && holdsInstead === undefined) {
      throw new DefinitionError(
        `The erratum ${id} has no repair, so it must name the theorem that holds instead.`,
      );
    }
  }
  for (const { id, caughtBy } of calculus.bugs ?? []) requireKnown(`The bug ${id}`, caughtBy);
  return { calculus, programs, theorems, runs, corpus, survivors, prepare };
}

export function isSystem(value: unknown): value is System {
  return (
    typeof value === "object" &&
    value !== null &&
    ["calculus", "theorems", "programs"].every((key) => key in value)
  );
}
