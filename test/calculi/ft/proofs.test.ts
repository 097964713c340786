import { beforeAll, describe, expect, test } from "vitest";
import { ClassTable, subclass } from "../../../calculi/ft/classes.ts";
import { ft } from "../../../calculi/ft/index.ts";
import { SubpermissionFull, subpermission } from "../../../calculi/ft/permissions.ts";
import { accesses } from "../../../calculi/ft/syntax.ts";
import { everyHierarchy } from "../../../generators/ft/hierarchies.ts";
import { Outline } from "../../../generators/ft/outline.ts";
import { evaluateFormula, loadSolver } from "../../../kernel/logic/index.ts";
import { withChanges } from "../../../kernel/rules/rule-set.ts";
import { repaired, withVariant } from "../../../kernel/variant.ts";
import { check } from "../../../properties/engine/check.ts";
import { lemmas } from "../../../properties/ft/lemmas.ts";
import { concreteTriples, prove, symbolicTriples } from "../../../properties/ft/proof.ts";
import { SymbolicAlgebra } from "../../../properties/ft/symbolic.ts";

beforeAll(loadSolver);

const [order, splitting] = lemmas;
const settle = async (bug, theorems) =>
  (
    await check(["ft"], {
      seed: 1,
      variant: { ...repaired, bug },
      theorems,
      corpus: false,
      brief: true,
      shrinkEffort: 0,
    })
  ).results;

test("the lemmas are proved", async () => {
  const results = await settle(
    undefined,
    lemmas.map(({ id }) => id),
  );
  expect(results.map(({ verdict }) => verdict)).toEqual(["proved", "proved", "proved"]);
});

test.each(["2a", "2b", "3", "8"])(
  "the solver refutes splitting under bug %s, with a hierarchy",
  async (bug) => {
    const [{ verdict, counterexample }] = await settle(bug, [splitting.id]);
    expect(verdict).toBe("refuted");
    expect(withVariant(ft, { ...repaired, bug }, () => prove(splitting))).toHaveProperty("counterexample");
    expect(counterexample.program).toMatch(/^(class .*\n)*⊢ /);
  },
);

describe("a changed rule leaves no stale proof", () => {
  const alsoWhen = (holds) =>
    SubpermissionFull.wrappedBy((rule) => (P1, P2, H) => rule(P1, P2, H) || holds(P1, P2, H));

  test("if it singles out Object", () => {
    const change = alsoWhen((P1, P2) => P1.access === P2.access && P2.guarantee === "Object");
    expect(withChanges([change], () => prove(order))).toHaveProperty("counterexample");
  });

  test("if it singles out another class by name", () => {
    const change = alsoWhen((P1) => P1.guarantee === "A");
    expect(withChanges([change], () => prove(order))).toHaveProperty("counterexample");
  });

  test("if it reads the class table", () => {
    const change = alsoWhen((_, __, CT) => CT.names.length > 9);
    expect(withChanges([change], () => prove(order))).toBe("unknown");
  });

  test("if subclassing is no longer the order of the tree", () => {
    for (const rule of subclass.rules)
      expect(withChanges([rule.removed()], () => prove(order))).toBe("unknown");
  });
});

describe.each([undefined, "3", "8"])(
  "with bug %s, the formulas predict the rules on small hierarchies",
  (bug) => {
    test.each(lemmas.map((lemma) => [lemma.id, lemma]))("%s", (_, lemma) => {
      withVariant(ft, { ...repaired, bug }, () => {
        const algebra = new SymbolicAlgebra();
        const key = (types) => types.map(({ access }) => access).join();
        const outcomes = new Map(
          symbolicTriples.map((types) => [key(types), algebra.outcomes((ask) => lemma.test(ask, types))]),
        );
        const seen = new Set();
        for (const classes of everyHierarchy(3)) {
          const [CT, outline] = [new ClassTable(classes), new Outline(classes)];
          // A stride that is prime to the number of types reaches every position of the triple.
          for (const types of concreteTriples(classes).filter((_, index) => index % 601 === 0)) {
            const meaning = {
              variable: (name) =>
                name === "Object" ? name : types[name[1] - 1][name[0] === "D" ? "guarantee" : "state"],
              call: (_, [C, D]) => outline.extends(C, D),
            };
            const predicted = outcomes.get(key(types)).filter(({ when }) => evaluateFormula(when, meaning));
            const actual = lemma.test((operation, left, right) => operation(left, right, CT), types);
            expect(predicted.map(({ result }) => result)).toEqual([actual]);
            seen.add(actual);
          }
        }
        expect(seen.size).toBeGreaterThan(1);
      });
    });
  },
);

test("two steps of subpermission reach the whole closure of the rules of Fig. 4", () => {
  const splits = (k1, k2) => k2 === "pure" || k1 === "full" || (k1 === "shared" && k2 === "shared");
  for (const classes of everyHierarchy(4)) {
    const [CT, outline] = [new ClassTable(classes), new Outline(classes)];
    const all = outline.names.flatMap((guarantee) => accesses.map((access) => ({ access, guarantee })));
    const oneStep = ({ access: k1, guarantee: E }, { access: k2, guarantee: D }) =>
      (E === D && splits(k1, k2)) ||
      (k1 === k2 && (k1 === "pure" ? outline.extends(E, D) : k1 === "full" && outline.extends(D, E)));
    for (const P of all) {
      const closure = new Set([P]);
      for (const reached of closure) for (const Q of all) if (oneStep(reached, Q)) closure.add(Q);
      expect(all.filter((Q) => subpermission(P, Q, CT))).toEqual(all.filter((Q) => closure.has(Q)));
    }
  }
});
