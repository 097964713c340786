import { ClassTable } from "../../calculi/ft/classes.ts";
import { accesses, type Class, type RefType, ref, root } from "../../calculi/ft/syntax.ts";
import { emptyClass, everyHierarchy } from "../../generators/ft/hierarchies.ts";
import { Outline } from "../../generators/ft/outline.ts";
import { type Formula, logic, type Model, valid } from "../../kernel/logic/index.ts";
import type { Lemma } from "./lemmas.ts";
import { type Question, question, type Triple } from "./questions.ts";
import { below, classNamed, SymbolicAlgebra } from "./symbolic.ts";

const { and, or, not, implies, equal, forall } = logic;
const [a, b, c] = [classNamed("a"), classNamed("b"), classNamed("c")];

/** Subclassing is a partial order with Object on top, in which the superclasses of a class form a chain. */
const treeOrder: readonly Formula[] = [
  forall([a], and(below(a, a), below(a, classNamed(root)))),
  forall([a, b], implies(and(below(a, b), below(b, a)), equal(a, b))),
  forall([a, b, c], implies(and(below(a, b), below(b, c)), below(a, c))),
  forall([a, b, c], implies(and(below(a, b), below(a, c)), or(below(b, c), below(c, b)))),
];

function triplesOf(types: (position: number) => readonly RefType[]): Triple[] {
  return types(1).flatMap((T1) => types(2).flatMap((T2) => types(3).map((T3): Triple => [T1, T2, T3])));
}

/** Three types whose classes are all symbols, with each choice of access permissions. */
export const symbolicTriples = triplesOf((position) =>
  accesses.map((k) => ref(k, `D${position}`, `C${position}`)),
);

/** Every triple of well-formed types over some classes. */
export function concreteTriples(classes: readonly Class[]): Triple[] {
  const outline = new Outline(classes);
  const types = outline.names.flatMap((C) =>
    outline.above(C).flatMap((D) => accesses.map((k) => ref(k, D, C))),
  );
  return triplesOf(() => types);
}

/** Holds of exactly those classes for which the lemma fails on these symbolic types. */
export function failureOf(lemma: Lemma, algebra: SymbolicAlgebra, types: Triple): Formula {
  const outcomes = algebra.outcomes((ask) => lemma.test(ask, types));
  return or(...outcomes.filter(({ result }) => typeof result === "string").map(({ when }) => when));
}

/** The hierarchy that a model describes, with the types that it gives to the symbols. */
function questionFrom(model: Model, [T1, T2, T3]: Triple): Question {
  const elementOf = (symbol: string) => model.variables.get(symbol) ?? "";
  const elements = [
    ...new Set([root, ...[T1, T2, T3].flatMap((T) => [T.guarantee, T.state])].map(elementOf)),
  ];
  const above = (element: (typeof elements)[number]) =>
    elements.filter((other) => other !== element && model.call?.("<:", [element, other], "Bool"));
  const ordered = elements.toSorted((left, right) => above(left).length - above(right).length);
  const names = [root, ..."ABCDEF"];
  const nameOf = (element: (typeof elements)[number] | undefined): string =>
    names[ordered.indexOf(element ?? "")] ?? root;
  const classes = ordered
    .slice(1)
    .map((element) =>
      emptyClass(nameOf(element), nameOf(ordered.findLast((other) => above(element).includes(other)))),
    );
  const concrete = (T: RefType) => ref(T.access, nameOf(elementOf(T.guarantee)), nameOf(elementOf(T.state)));
  return question(classes, concrete(T1), concrete(T2), concrete(T3));
}

/** The proof takes subclassing to be the order of the tree. It says nothing if the subclass rules disagree. */
function subclassingIsTheTreeOrder(): boolean {
  return everyHierarchy(5).every((classes) => {
    const [CT, outline] = [new ClassTable(classes), new Outline(classes)];
    return outline.names.every((C) =>
      outline.names.every((D) => CT.isSubclass(C, D) === outline.extends(C, D)),
    );
  });
}

/** A last guard against a rule that symbols cannot reveal, such as one that tests for a particular name. */
function smallCounterexample(lemma: Lemma): Question | undefined {
  for (const classes of everyHierarchy(2)) {
    const CT = new ClassTable(classes);
    const fails = (types: Triple) =>
      typeof lemma.test((operation, ...operands) => operation(...operands, CT), types) === "string";
    const types = concreteTriples(classes).find(fails);
    if (types) return question(classes, ...types);
  }
  return undefined;
}

/** Settles a lemma for every class hierarchy, under the rules in force. */
export function prove(lemma: Lemma): "proved" | "unknown" | { readonly counterexample: Question } {
  if (!subclassingIsTheTreeOrder()) return "unknown";
  const algebra = new SymbolicAlgebra();
  let settled = true;
  for (const types of symbolicTriples) {
    const failure = failureOf(lemma, algebra, types);
    if (!algebra.faithful) return "unknown";
    const wellFormed = types.map(({ state, guarantee }) => below(classNamed(state), classNamed(guarantee)));
    const validity = valid([...treeOrder, ...wellFormed], not(failure));
    if (validity.answer === "no") return { counterexample: questionFrom(validity.model, types) };
    settled &&= validity.answer === "yes";
  }
  const counterexample = smallCounterexample(lemma);
  return counterexample ? { counterexample } : settled ? "proved" : "unknown";
}
