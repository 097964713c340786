import type { ClassTable, Hierarchy } from "./classes.ts";
import type { Context } from "./context.ts";
import type { Field, Signature } from "./syntax.ts";

interface PartialOperation<T> {
  attempt(T1: T, T2: T, H: Hierarchy): T | undefined;
}

type Table<T> = ClassTable<T, unknown>;

/** All that Figs. 5 and 6 ask about the types `T`. A language with more types brings its own. */
export interface Operations<T> {
  showType(T: T): string;
  wellFormed(T: T, CT: Table<T>): boolean;
  readonly splitType: PartialOperation<T>;
  readonly mergeTypes: PartialOperation<T>;
  /** When an operand may be passed, or left, at another type. */
  subtype(T1: T, T2: T, H: Hierarchy): boolean;
  maxResidual(T: T, H: Hierarchy): T | undefined;
  demote(T: T): T;
  heldType(T: T): T;
  afterUpdate(Δ: Context<T>): Context<T>;
  afterCall(Δ: Context<T>): Context<T>;
  readonly fields: {
    (C: string, CT: Table<T>): readonly Field<T>[];
    attempt(C: string, CT: Table<T>): readonly Field<T>[] | undefined;
  };
  mdecl(m: string, C: string, CT: Table<T>): Signature<T> | undefined;
}
