import { DefinitionError } from "./errors.ts";
import type { Machine } from "./machine.ts";
import type { Change, Definition, Rule } from "./rules/rule.ts";
import type { Configuration } from "./rules/step.ts";
import type { Node } from "./syntax/fields.ts";
import type { Language } from "./text/language.ts";

export const erratumClasses = {
  paper: "The rule is legible, the prose agrees with it, and a claim of the paper fails.",
  transcription: "It may be damage in our copy of the text.",
  reconstruction: "It depends on rules that we had to supply.",
  unclaimed: "The paper never claimed this property.",
};

export type ErratumClass = keyof typeof erratumClasses;

/** A fault in the rules as printed. */
export interface Erratum {
  readonly id: string;
  readonly class: ErratumClass;
  /** Where it is in the paper. */
  readonly from: string;
  /** What goes wrong, in a sentence or two. */
  readonly summary: string;
  /** The rule as printed and as repaired, in the paper's notation. */
  readonly printed: string;
  readonly repaired: string;
  /** The theorems that fail without the repair. */
  readonly breaks: readonly string[];
  /** A program that refutes the first of them. */
  readonly witness: string;
  /** Empty if the failure follows from the design. Then `holdsInstead` is required. */
  readonly repair: readonly Change[];
  /** For an erratum with no repair: the theorem that states the fragment, or weaker claim, that does hold. */
  readonly holdsInstead?: string;
}

/** A deliberate mistake, to show that the theorems and the search can notice one. */
export interface Bug {
  readonly id: string;
  readonly summary: string;
  /** Theorems known to notice it. They get a larger budget while the bug is on. */
  readonly caughtBy: readonly string[];
  readonly changes: readonly Change[];
}

export interface Calculus<
  Program extends Node = Node,
  Checked = unknown,
  Term extends Node = Node,
  State = unknown,
> {
  readonly id: string;
  readonly title: string;
  /** Authors, title and venue. */
  readonly paper?: string;
  readonly language: Language<Program>;
  /** Its judgments, relations, reductions and metafunctions. */
  readonly definitions: readonly Definition[];
  /** The static semantics. It gives the type, with any elaborated term, or fails as a rule does. */
  check(program: Program): Checked;
  showType(checked: Checked): string;
  /** What else `run` should show, by heading: a translation, say. */
  showDetails?(checked: Checked): Record<string, string>;
  readonly machine: Machine<Term, State>;
  load(program: Program, checked: Checked): Configuration<Term, State>;
  /** For a calculus whose ill-typed programs can run too. */
  loadUnchecked?(program: Program): Configuration<Term, State>;
  /** Changes that are part of every variant, for a calculus that is another one with some rules changed. */
  readonly changes?: readonly Change[];
  readonly errata?: readonly Erratum[];
  readonly bugs?: readonly Bug[];
  /** The folder of worked examples. */
  readonly examples?: URL;
  /** Loads what the rules need before they can run, such as a solver. */
  prepare?(): Promise<void>;
}

export function rulesOf(calculus: Calculus): Rule[] {
  return calculus.definitions.flatMap((definition) => definition.rules);
}

export function firstRepeat(names: readonly string[]): string | undefined {
  return names.find((name, index) => names.indexOf(name) !== index);
}

export function defineCalculus<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
): Calculus<Program, Checked, Term, State> {
  const { id, errata = [], bugs = [] } = calculus;
  const rules = rulesOf(calculus);
  const named = {
    rules: rules.map(({ name }) => name),
    errata: errata.map((e) => e.id),
    bugs: bugs.map((b) => b.id),
  };
  for (const [what, names] of Object.entries(named)) {
    const repeated = firstRepeat(names);
    if (repeated !== undefined) throw new DefinitionError(`${id} has two ${what} named "${repeated}".`);
  }
  const changes = [
    ...(calculus.changes ?? []),
    ...errata.flatMap(({ repair }) => repair),
    ...bugs.flatMap((bug) => bug.changes),
  ];
  const unlisted = changes.find(({ rule }) => !rules.includes(rule));
  if (unlisted)
    throw new DefinitionError(`${id} changes ${unlisted.rule.name}, which is not in its definitions.`);
  return calculus;
}
