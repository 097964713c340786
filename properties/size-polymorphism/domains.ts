import {
  type IndexOperation,
  indexOperations,
  smallSizes,
} from "../../calculi/size-polymorphism/inclusions.ts";
import { constraintLanguage, sizePolymorphism } from "../../calculi/size-polymorphism/index.ts";
import type { Constraints, Term } from "../../calculi/size-polymorphism/syntax.ts";
import { type Domain, programsOf } from "../../generators/engine/index.ts";
import { constraints, nearlyTyped, wellTyped } from "../../generators/size-polymorphism/index.ts";
import { reject } from "../../kernel/index.ts";

export const exactPrograms = programsOf(sizePolymorphism, wellTyped, { maxSize: 11 });

export const typedPrograms = { ...exactPrograms, generate: nearlyTyped };

/** The generator's programs and every edit of them, whether or not it has a type. */
export const anyPrograms: Domain<Term, undefined> = { ...typedPrograms, admit: () => undefined };

export const constraintSystems: Domain<Constraints, undefined> = {
  language: constraintLanguage,
  generate: constraints,
  maxSize: 16,
  admit: () => undefined,
};

const isSmall = (η: number): boolean => smallSizes.some((size) => size === η);

export const smallOperations: Domain<IndexOperation, undefined> = {
  language: indexOperations,
  admit: ({ η1, η2 }) => (isSmall(η1) && isSmall(η2) ? undefined : reject("a size is not between -3 and 6")),
  all: () =>
    smallSizes.flatMap((η1) =>
      smallSizes.flatMap((η2) =>
        (["+", "*"] as const).flatMap((operator) =>
          (["index", "singleton"] as const).map(
            (operand): IndexOperation => ({ kind: "indexOperation", η1, operator, operand, η2 }),
          ),
        ),
      ),
    ),
};
