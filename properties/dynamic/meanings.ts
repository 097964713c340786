import { type Meaning, meaningOf, number } from "../../calculi/dynamic/denotation.ts";
import { showType } from "../../calculi/dynamic/printer.ts";
import { arrow, Nat, syntax, type Term, type Type } from "../../calculi/dynamic/syntax.ts";
import { attempt, withFuel } from "../../kernel/index.ts";
import { type Observation, outOfFuel } from "../schemas/index.ts";

const fuel = 150;
const identity: Meaning = { kind: "function", apply: (argument) => argument };
const packed = (payload: Meaning, tag: Type): Meaning => ({ kind: "pair", payload, tag });
const probes = [number(0), number(2), identity, packed(number(1), Nat)];

/** Numbers, `wrong` and tags exactly; functions by their results on a few arguments. */
function describe(meaning: Meaning, depth: number): string {
  if (meaning.kind === "wrong") return "wrong";
  if (meaning.kind === "number") return String(meaning.value);
  if (meaning.kind === "pair") return `⟨${describe(meaning.payload, depth)}, ${showType(meaning.tag)}⟩`;
  return depth === 0
    ? "a function"
    : `{${probes.map((probe) => describe(meaning.apply(probe), depth - 1)).join(", ")}}`;
}

export function observeMeaning(closed: Term): Observation {
  const described = withFuel(fuel, () => attempt(() => describe(meaningOf(closed), 2)));
  if (described === undefined) return outOfFuel;
  return described.value === undefined
    ? { outcome: "stuck", result: "(no clause gives it a meaning)" }
    : { outcome: "value", result: described.value };
}

function membersOf(type: Type): Meaning[] {
  if (type.kind === "arrow")
    return membersOf(type.range).map((result) => ({ kind: "function", apply: () => result }));
  return type.kind === "Nat"
    ? [number(0), number(2)]
    : [packed(number(1), Nat), packed(identity, arrow(Nat, Nat))];
}

/** Fig. 4, sampled: a function is in `⟦T→U⟧` if it maps some members of `⟦T⟧` into `⟦U⟧`. */
function isMember(meaning: Meaning, type: Type): boolean {
  if (type.kind === "arrow") {
    return (
      meaning.kind === "function" &&
      membersOf(type.domain).every((argument) => isMember(meaning.apply(argument), type.range))
    );
  }
  if (type.kind === "Nat") return meaning.kind === "number";
  const isTypecode = (tag: Type): boolean => !syntax.contains(tag, "typeVar");
  return (
    type.kind === "Dynamic" &&
    meaning.kind === "pair" &&
    isTypecode(meaning.tag) &&
    isMember(meaning.payload, meaning.tag)
  );
}

/** Whether `⟦e⟧ ∈ ⟦T⟧`, or undefined if the fuel runs out. */
export function denotesMemberOf(closed: Term, type: Type): boolean | undefined {
  return withFuel(fuel, () => attempt(() => isMember(meaningOf(closed), type)) ?? false)?.value;
}
