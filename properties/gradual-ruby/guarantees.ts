import { gradualRuby } from "../../calculi/gradual-ruby/index.ts";
import { showTerm } from "../../calculi/gradual-ruby/printer.ts";
import type { State } from "../../calculi/gradual-ruby/reduction.ts";
import {
  dyn,
  isTerm,
  isUnannotated,
  type Program,
  sameType,
  syntax,
  type Term,
} from "../../calculi/gradual-ruby/syntax.ts";
import type { Translated } from "../../calculi/gradual-ruby/translation.ts";
import { SV } from "../../calculi/gradual-ruby/values.ts";
import type { Configuration } from "../../kernel/index.ts";
import {
  dynamicGradualGuarantee,
  type Loosenings,
  looseningsTo,
  staticGradualGuarantee,
  type Theorem,
} from "../schemas/index.ts";
import { closedClasses, fuel, plainBranches, sourcePrograms } from "./domains.ts";
import { describeResult } from "./interpreter.ts";

/** The value and the variables of a final state, without their casts. */
export function resultOf({ term, state }: Configuration<Term, State>): string {
  return describeResult(
    showTerm(SV(term)),
    [...state.E].map(([name, v]) => [name, showTerm(SV(v))]),
  );
}

/** The loosenings that write `?` only where it means the dynamic type, and not "keep the old type". */
const ofFirstAnnotations: Loosenings<Program> = (program) => {
  const found: (() => Program)[] = [];
  const methods = new Set<string>();

  function visit(e: Term, bound: Set<string>, plug: (replacement: Term) => Term): void {
    const offer = (loose: Term): number => found.push(() => ({ ...program, body: plug(loose) }));
    if (e.kind === "def") {
      const { signature } = e;
      for (const part of ["domain", "range"] as const) {
        const loose = { ...signature, [part]: dyn };
        const keepsOld = isUnannotated(loose) && methods.has(e.method);
        if (signature[part].kind !== "dyn" && !keepsOld) offer({ ...e, signature: loose });
      }
      methods.add(e.method);
    }
    const inner = e.kind === "def" ? new Set([e.param]) : bound;
    for (const [index, child] of syntax.children(e).entries()) {
      if (isTerm(child)) visit(child, inner, (replacement) => plug(withChild(e, index, replacement)));
    }
    if (e.kind !== "assign") return;
    if (e.type.kind !== "dyn" && !bound.has(e.name)) offer({ ...e, type: dyn });
    bound.add(e.name);
  }

  visit(program.body, new Set(), (body) => body);
  return found;
};

function withChild(parent: Term, index: number, replacement: Term): Term {
  let position = 0;
  return syntax.mapChildren(parent, (child) => (position++ === index ? replacement : child));
}

const loosenings = looseningsTo<Program>(syntax, dyn);

function typeIsMorePrecise(precise: Translated, loose: Translated): boolean {
  return loose.type.kind === "dyn" || sameType(precise.type, loose.type);
}

const dynamic = {
  direction: "loosening",
  fuel,
  resultIsMorePrecise: (precise: Configuration<Term, State>, loose: Configuration<Term, State>) =>
    resultOf(precise) === resultOf(loose),
} as const;

export const guarantees: Theorem[] = [
  staticGradualGuarantee(gradualRuby, { over: sourcePrograms, loosenings, typeIsMorePrecise }),
  staticGradualGuarantee(gradualRuby, {
    id: "static-guarantee-first-annotations",
    claim:
      "If no branch has an annotation, loosening one keeps a program typed, unless ? then means the old type.",
    over: plainBranches,
    loosenings: ofFirstAnnotations,
    typeIsMorePrecise,
  }),
  dynamicGradualGuarantee(gradualRuby, {
    ...dynamic,
    id: "dynamic-guarantee",
    over: sourcePrograms,
    loosenings,
  }),
  dynamicGradualGuarantee(gradualRuby, {
    ...dynamic,
    id: "dynamic-guarantee-closed-classes",
    claim:
      "If no class gains a method after a cast, loosening keeps the result, unless ? then means the old type.",
    over: closedClasses,
    loosenings: ofFirstAnnotations,
  }),
];
