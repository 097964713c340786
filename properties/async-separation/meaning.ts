// What types say about values and heaps, by evaluation. It uses no typing or subtyping rule.
import { formulaOf } from "../../calculi/async-separation/implication.ts";
import { showFull, showTerm, showType } from "../../calculi/async-separation/printer.ts";
import { allTasks, resultOf, type State } from "../../calculi/async-separation/store.ts";
import {
  type Full,
  type Resource,
  type Resources,
  syntax,
  type Term,
  type Type,
} from "../../calculi/async-separation/syntax.ts";
import type { OfKind } from "../../kernel/index.ts";
import { evaluateFormula, logic, substituteIn, valid } from "../../kernel/logic/index.ts";
import type { Violation } from "../schemas/index.ts";

const kindsOf: Record<Exclude<Type["kind"], "base">, readonly Term["kind"][]> = {
  arrow: ["lam", "rec"],
  forall: ["generic", "rec"],
  reference: ["location"],
  promise: ["handle"],
};

/** Whether a value has the type's form, and if it is a constant, satisfies the refinement. */
function inhabits(v: Term, τ: Type): boolean {
  if (τ.kind !== "base") return kindsOf[τ.kind].includes(v.kind);
  if (v.kind !== τ.base) return false;
  const ν = v.kind === "int" ? logic.int(v.value) : logic.bool(v.kind === "bool" && v.value);
  const claim = substituteIn(formulaOf(τ.refinement), new Map([["ν", ν]]));
  // Only the solver can evaluate a quantifier over the integers.
  return (
    (evaluateFormula(claim, { variable: () => undefined }) ??
      valid([claim], logic.false).answer !== "yes") === true
  );
}

function cellsIn(η: Resources): OfKind<Resource, "pointsTo">[] {
  return η.flatMap((resource) => (resource.kind === "pointsTo" ? resource : cellsIn(resource.holds)));
}

/** Whether each type can be given a value of its own. It finds augmenting paths, as in bipartite matching. */
function canPair(types: readonly Type[], values: readonly Term[]): boolean {
  const takenBy = new Map<number, Type>();
  const place = (τ: Type, tried: Set<number>): boolean =>
    values.some((v, index) => {
      if (tried.has(index) || !inhabits(v, τ)) return false;
      const rival = takenBy.get(index);
      if (rival && !place(rival, tried.add(index))) return false;
      takenBy.set(index, τ);
      return true;
    });
  return types.length === values.length && types.every((τ) => place(τ, new Set()));
}

/** What is wrong with a final state, given the program's type. Every task has ended, so Waits are opened. */
export function mismatch(final: State, φ: Full): Violation | undefined {
  const { heap } = final.state;
  const cells = cellsIn(φ.post);
  function satisfies(v: Term | undefined, τ: Type): boolean {
    if (v === undefined || !inhabits(v, τ)) return false;
    if (τ.kind === "promise" && v.kind === "handle")
      return satisfies(allTasks(final).get(v.id)?.term, τ.content);
    if (τ.kind !== "reference" || v.kind !== "location") return true;
    return satisfies(heap.get(v.id)?.value, cells.find(({ name }) => name === τ.name)?.content ?? τ.content);
  }

  const [result, expected] = [resultOf(final), showFull(φ)];
  if (!satisfies(result, φ.type))
    return {
      kind: "result",
      reason: "the result does not satisfy its type",
      expected,
      actual: showTerm(result),
    };
  const strong = [...heap].filter(([, { weak }]) => !weak);
  if (
    canPair(
      cells.map(({ content }) => content),
      strong.map(([, { value }]) => value),
    )
  )
    return undefined;
  const actual = strong.map(([ℓ, { value }]) => `${ℓ} ↦ ${showTerm(value)}`).join(", ") || "no strong cells";
  return { kind: "heap", reason: "the strong cells do not match the postcondition", expected, actual };
}

export function cellOutsideBound({ state }: State): Violation | undefined {
  for (const [ℓ, { value, bound }] of state.heap) {
    if (bound === undefined || inhabits(value, bound)) continue;
    return {
      kind: "bound",
      reason: "a cell holds a value that the type of its reference excludes",
      expected: showType(bound),
      actual: `${ℓ} ↦ ${showTerm(value)}`,
    };
  }
  return undefined;
}

function flattened(η: Resources): string[] {
  return η.flatMap((resource) => [
    resource.name,
    ...(resource.kind === "permission" ? flattened(resource.holds) : []),
  ]);
}

/** Each resource set that is written in a program or its type. */
export function resourceSetsIn(program: Term, φ: Full): Resources[] {
  return [...syntax.nodes(program), ...syntax.nodes(φ)].flatMap((node) =>
    "pre" in node ? [node.pre] : node.kind === "full" ? [node.post] : [],
  );
}

export const repeatedName = (η: Resources): string | undefined =>
  flattened(η).find((name, index, all) => all.indexOf(name) !== index);
