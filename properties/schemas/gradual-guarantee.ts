import type { Domain } from "../../generators/engine/domain.ts";
import { replaceAt, sitesOf } from "../../generators/engine/sites.ts";
import type { Calculus } from "../../kernel/calculus.ts";
import { type Run, showEnding } from "../../kernel/machine.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/rules/premises.ts";
import type { Configuration } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Syntax } from "../../kernel/syntax/syntax.ts";
import { passed, refuted, type Statement, type Theorem, theorem, type Violation } from "../engine/theorem.ts";
import { runProgram, searchFuel, statementOf } from "./common.ts";

/** Programs that are less precise than the given one. They are built on demand, since few are tried. */
export type Loosenings<Program> = (program: Program) => readonly (() => Program)[];

/**
 * Every way to replace one part of one annotation by the dynamic type, and then all of them at once. Any
 * loss of precision is a chain of single replacements, so these are enough to test.
 */
export function looseningsTo<Program extends Node>(syntax: Syntax, dynamic: Node): Loosenings<Program> {
  const { sort } = syntax.constructorOf(dynamic);
  return (program) => {
    const annotations = sitesOf(syntax, program).filter(
      (site) => site.sort === sort && site.node.kind !== dynamic.kind,
    );
    const single = annotations.map((site) => () => replaceAt(site, dynamic) as Program);
    const erase = (): Program =>
      syntax.rewrite(program, (node) => (syntax.constructorOf(node).sort === sort ? dynamic : node));
    return single.length > 1 ? [...single, erase] : single;
  };
}

interface Guarantee<Program extends Node, Checked> extends Partial<Statement> {
  readonly over: Domain<Program, Checked>;
  readonly loosenings: Loosenings<Program>;
  /** What reports call a loosened program. Default: "less precise". */
  readonly loosened?: string;
}

const triedPerCase = 2;

function lessPrecise<Program extends Node>(
  { over, loosened = "less precise" }: Guarantee<Program, unknown>,
  loose: Program,
): Violation["related"] {
  return { label: loosened, program: over.language.print(loose) };
}

interface StaticGuarantee<Program extends Node, Checked> extends Guarantee<Program, Checked> {
  /** Whether the first program's type is at least as precise as the second's. */
  typeIsMorePrecise(precise: Checked, loose: Checked): boolean;
}

/** A less precise program is still accepted, at a less precise type. */
export function staticGradualGuarantee<Program extends Node, Checked>(
  calculus: Calculus<Program, Checked>,
  schema: NoInfer<StaticGuarantee<Program, Checked>>,
): Theorem {
  return theorem({
    ...statementOf(schema, {
      id: "static-guarantee",
      claim: "Making annotations less precise keeps a program well typed, at a less precise type.",
      nonVacuousWhen: "there is an annotation to loosen",
    }),
    over: schema.over,
    check(program, checked, trial) {
      const tried = trial.some(schema.loosenings(program), 2 * triedPerCase);
      for (const loosen of tried) {
        const loose = loosen();
        const result = orRejection(() => calculus.check(loose));
        const lost = result instanceof Rejection;
        if (!lost && schema.typeIsMorePrecise(checked, result)) continue;
        return refuted({
          kind: lost ? "rejected" : "type not less precise",
          reason: lost
            ? "a less precise program is rejected"
            : "a less precise program has an unrelated type",
          rule: lost ? result.rule?.name : undefined,
          expected: `${calculus.showType(checked)}, or a less precise type`,
          actual: lost ? `no type (${describeRejection(result)})` : calculus.showType(result),
          related: lessPrecise(schema, loose),
        });
      }
      return passed(tried.length > 0);
    },
  });
}

interface DynamicGuarantee<Program extends Node, Checked, Term, State> extends Guarantee<Program, Checked> {
  /**
   * "loosening": if the precise program returns or diverges, so does the loose one.
   * "tightening": if the loose program returns or diverges, the precise one does too, or raises an error.
   */
  readonly direction: "loosening" | "tightening";
  /** Whether two final configurations are the same but for precision. */
  resultIsMorePrecise(precise: Configuration<Term, State>, loose: Configuration<Term, State>): boolean;
  /** True if the two runs always take the same steps. Only then can running out of fuel be compared. */
  readonly lockStep?: boolean;
  readonly fuel?: number;
  nonVacuous?(precise: Run<Term, State>, loose: Run<Term, State>): boolean;
}

/** Changing the precision of annotations changes a run only by adding or removing an error. */
export function dynamicGradualGuarantee<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<DynamicGuarantee<Program, Checked, Term, State>>,
): Theorem {
  const { direction, lockStep = false, fuel = searchFuel } = schema;
  const loosening = direction === "loosening";

  const compare = (
    precise: Run<Term, State>,
    loose: Run<Term, State>,
  ): "says nothing" | "holds" | "fails" => {
    const { outcome } = loosening ? precise : loose;
    if (outcome === "error" || outcome === "stuck") return "says nothing";
    if (precise.outcome === "error") return "holds";
    if (!lockStep && (precise.outcome === "timeout" || loose.outcome === "timeout")) return "says nothing";
    if (precise.outcome !== loose.outcome) return "fails";
    return outcome === "timeout" || schema.resultIsMorePrecise(precise.last, loose.last) ? "holds" : "fails";
  };

  return theorem({
    ...statementOf(schema, {
      id: `dynamic-guarantee-${direction}`,
      claim: loosening
        ? "Making annotations less precise does not change the result of a program that raises no error."
        : "Making annotations more precise either keeps the result or raises an error.",
      nonVacuousWhen:
        "both programs are accepted, and the run that the claim starts from takes a step and raises no error",
    }),
    over: schema.over,
    check(program, checked, trial) {
      const precise = runProgram(calculus, program, checked, { fuel });
      trial.observe(precise);
      let nonVacuous = false;
      // A stuck run is rare, and any loosening that gets past the same point is a counterexample.
      const all = schema.loosenings(program);
      for (const loosen of precise.outcome === "stuck" ? all : trial.some(all, triedPerCase)) {
        const loosened = loosen();
        const accepted = orRejection(() => calculus.check(loosened));
        if (accepted instanceof Rejection) continue;
        const loose = runProgram(calculus, loosened, accepted, { fuel });
        const comparison = compare(precise, loose);
        if (comparison === "holds")
          nonVacuous ||= schema.nonVacuous?.(precise, loose) ?? precise.steps.length > 0;
        if (comparison !== "fails") continue;
        const [reference, other] = loosening ? [precise, loose] : [loose, precise];
        return refuted({
          kind: "runs differ",
          reason: `the ${loosening ? (schema.loosened ?? "less precise") : "more precise"} program ends differently`,
          step: other.steps.length,
          rule: other.steps.at(-1)?.rule,
          expected: showEnding(calculus.machine, reference) + (loosening ? "" : ", or an error"),
          actual: showEnding(calculus.machine, other),
          related: lessPrecise(schema, loosened),
        });
      }
      return passed(nonVacuous);
    },
  });
}
