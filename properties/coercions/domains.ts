import { grammar } from "../../calculi/coercions/grammar.ts";
import { coercions } from "../../calculi/coercions/index.ts";
import { type Inferred, infer } from "../../calculi/coercions/inference/index.ts";
import { showProgram } from "../../calculi/coercions/printer.ts";
import { type Policy, type Program, pureSyntax, syntax, type Term } from "../../calculi/coercions/syntax.ts";
import { isPure, withoutAnnotations } from "../../calculi/coercions/terms.ts";
import { anyPrograms, purePrograms } from "../../generators/coercions/index.ts";
import { type Domain, fragmentOf, type Generator, programsOf } from "../../generators/engine/index.ts";
import { defineLanguage, type Run, reject, run } from "../../kernel/index.ts";

export const fuel = 150;

/** Pure programs that inference completes, and completions that Fig. 1 accepts. */
export const programs = programsOf(coercions, anyPrograms, { maxSize: 24 });

const pureLanguage = defineLanguage<Program>(pureSyntax, "program", { grammar, print: showProgram });

/** All closed pure programs, whatever inference makes of them. */
export function closedPure(generate: Generator<Program>): Domain<Program, undefined> {
  return {
    language: pureLanguage,
    generate,
    maxSize: 24,
    admit({ term }) {
      if (!isPure(term)) reject("not pure");
      if (syntax.freeVariables(term, "term").size > 0) reject("not closed");
      const isMalformed = syntax
        .nodes(term)
        .some((node) => node.kind === "define" && node.body.kind !== "lambda");
      return isMalformed ? reject("define binds no lambda") : undefined;
    },
  };
}

/** The pure programs that inference completes. */
export function completed(generate: Generator<Program>): Domain<Program, Inferred> {
  return {
    ...closedPure(generate),
    admit: ({ term, policy }) => (isPure(term) ? infer(term, { policy }) : reject("not pure")),
  };
}

export function underPolicy<Admitted>(
  policy: Policy,
  domain: Domain<Program, Admitted>,
): Domain<Program, Admitted> {
  return fragmentOf(domain, "the other policy", (program) => program.policy === policy);
}

export const withPolicy = (policy: Policy): Domain<Program, Inferred> =>
  underPolicy(policy, completed(purePrograms({ policy })));

export const monomorphic = (policy: Policy): Domain<Program, Inferred> =>
  fragmentOf(
    withPolicy(policy),
    "has let or define",
    ({ term }) => !has(term, "let", "define"),
    purePrograms({ policy, definitions: false }),
  );

export function has(term: Term, ...kinds: string[]): boolean {
  return syntax.nodes(term).some(({ kind }) => kinds.includes(kind));
}

export function runCompletion(term: Term, steps = fuel): Run<Term, undefined> {
  return run(coercions.machine, { term: withoutAnnotations(term), state: undefined }, { fuel: steps });
}

export function uses({ steps }: Run<Term, undefined>, ...rules: string[]): boolean {
  return steps.some(({ rule }) => rules.includes(rule));
}
