// What the ghost calls cost, and how they compare with assuming each bound as an axiom.
import { check } from "../../calculi/bounded-refinements/check.ts";
import { Context, type Fact, refinementAt, sortOfType } from "../../calculi/bounded-refinements/context.ts";
import { apart } from "../../calculi/bounded-refinements/substitution.ts";
import {
  type AnyNode,
  openArrows,
  syntax,
  type Term,
  type Type,
} from "../../calculi/bounded-refinements/syntax.ts";
import { headOf, translate } from "../../calculi/bounded-refinements/translation.ts";
import { typing } from "../../calculi/bounded-refinements/typing.ts";
import { attempt, describeRejection, freshName, orRejection, Rejection } from "../../kernel/index.ts";
import { type Formula, logic } from "../../kernel/logic/index.ts";
import { type Finding, passed, refuted, theorem } from "../schemas/index.ts";
import { boundedPrograms, provablePrograms } from "./domains.ts";

export const needsGhostCalls = (e: Term): boolean =>
  attempt(() => check(e, { callsGhosts: false })) === undefined;

/** `∀x̄. r`, for the type ⟨λx̄. r⟩. */
function axiomOf(type: Type): Fact {
  return (Γ) => {
    if (type.kind === "base") return refinementAt(type, freshName("v", Γ.has), Γ);
    if (type.kind !== "fun" || type.domain.kind !== "base") return logic.true;
    const [x, range] = apart(type.name, type.range, Γ.has);
    const inner = Γ.declare(x, { role: "variable", type: type.domain });
    return logic.forall([logic.variable(x, sortOfType(type.domain))], axiomOf(range)(inner));
  };
}

function checkWithAxioms(e: Term): Type {
  const { target, supply } = translate(e, { callsGhosts: false });
  return typing(
    target,
    new Context({ factOfFunction: (f, type) => (supply.ghosts.has(f) ? axiomOf(type) : undefined) }),
  );
}

/** Whatever `first` accepts, `second` does. */
function acceptsAsMuch(
  e: Term,
  first: (e: Term) => unknown,
  second: (e: Term) => unknown,
  reason: string,
): Finding {
  if (attempt(() => first(e)) === undefined) return passed(false);
  const result = orRejection(() => second(e));
  if (!(result instanceof Rejection)) return passed(needsGhostCalls(e));
  return refuted({
    kind: "rejected",
    reason,
    rule: result.rule?.name,
    expected: "accepted",
    actual: describeRejection(result),
  });
}

const isQuantified = (formula: Formula): boolean =>
  formula.kind === "forall" || ("args" in formula && formula.args.some(isQuantified));

/** The ghost function that is called too often after one binder, if there is one. */
function overused(
  node: AnyNode,
  arities: ReadonlyMap<string, number>,
  variables: number,
): string | undefined {
  const counts = new Map<string, number>();
  let rest = node;
  for (; rest.kind === "let"; rest = rest.body) {
    const head = headOf(rest.bound);
    if (head.kind !== "var" || !arities.has(head.name)) break;
    counts.set(head.name, (counts.get(head.name) ?? 0) + 1);
  }
  const [excessive] = [...counts].find(([f, count]) => count > variables ** (arities.get(f) ?? 0)) ?? [];
  const binds =
    rest.kind === "let" || rest.kind === "fix" || (rest.kind === "lam" && !arities.has(rest.name));
  return (
    excessive ??
    syntax
      .children(rest)
      .map((child) => overused(child, arities, variables + Number(binds)))
      .find(Boolean)
  );
}

export const ghostTheorems = [
  theorem({
    id: "quantifier-free",
    from: "§2.4",
    claim:
      "No VC has a quantifier, and a binder with n variables in scope gets at most n^k calls of a bound with k parameters.",
    nonVacuousWhen: "a bound with two parameters or more is called",
    over: boundedPrograms,
    check(_, { target, supply }) {
      const formulas = new Set<Formula>();
      typing(
        target,
        new Context({
          collect(hypotheses, goal) {
            for (const formula of [...hypotheses, goal]) formulas.add(formula);
          },
        }),
      );
      if ([...formulas].some(isQuantified))
        return refuted({ kind: "quantifier", reason: "a VC has a quantifier" });
      const arities = new Map<string, number>();
      for (const node of syntax.nodes(target)) {
        if (node.kind === "lam" && supply.ghosts.has(node.name))
          arities.set(node.name, openArrows(node.type).domains.length);
      }
      const f = overused(target, arities, 0);
      if (f !== undefined)
        return refuted({ kind: "too many calls", reason: `one binder has too many calls of ${f}` });
      return passed(supply.calls > 0 && [...arities.values()].some((k) => k >= 2));
    },
  }),
  theorem({
    id: "instantiation-sound",
    claim: "What ghost calls prove, a checker that assumes each bound as a ∀ axiom proves too.",
    nonVacuousWhen: "the program is accepted, and needs its ghost calls",
    over: provablePrograms,
    check: (e) =>
      acceptsAsMuch(e, check, checkWithAxioms, "the program is rejected when its bounds are axioms"),
  }),
  theorem({
    id: "instantiation-complete",
    claim: "What a checker that assumes each bound as a ∀ axiom proves, ghost calls prove too.",
    nonVacuousWhen: "the program is accepted, and needs its ghost calls",
    over: provablePrograms,
    check: (e) =>
      acceptsAsMuch(e, checkWithAxioms, check, "the program is accepted only when its bounds are axioms"),
  }),
];
