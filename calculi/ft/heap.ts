import { type ClassTable, fields } from "./classes.ts";
import { objectName } from "./printer.ts";
import type { Value } from "./syntax.ts";

/** C(ō) */
export interface Instance {
  readonly state: string;
  readonly contents: readonly number[];
}

/** μ. An object reference is an index. */
export type Heap = readonly Instance[];

export const object = (address: number): Value => ({ kind: "object", address });

export const addressOf = (v: Value | undefined): number | undefined =>
  v?.kind === "object" ? v.address : undefined;

/** C(v̄), unless one of the values is not an object. */
export function instance(state: string, values: readonly (Value | undefined)[]): Instance | undefined {
  const contents = values.map(addressOf);
  return contents.every((o) => o !== undefined) ? { state, contents } : undefined;
}

/** The object that a value refers to. */
export function fetch(μ: Heap, v: Value | undefined): (Instance & { readonly address: number }) | undefined {
  if (v?.kind !== "object") return undefined;
  const found = μ[v.address];
  return found && { address: v.address, state: found.state, contents: found.contents };
}

/** The field `f` of the object `v`: what it holds, and the heap once it holds something else. */
export function slotOf(μ: Heap, v: Value | undefined, f: string, CT: ClassTable) {
  const owner = fetch(μ, v);
  if (owner === undefined) return undefined;
  const { address, state, contents } = owner;
  const position = fields(state, CT).findIndex(({ name }) => name === f);
  const content = contents[position];
  if (content === undefined) return undefined;
  return {
    content: object(content),
    holding: (o: number): Heap => μ.with(address, { state, contents: contents.with(position, o) }),
  };
}

export const showInstance = ({ state, contents }: Instance): string =>
  `${state}(${contents.map(objectName).join(", ")})`;
