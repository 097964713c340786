import { dynamic } from "../../calculi/dynamic/index.ts";
import { isValue, syntax, type Term } from "../../calculi/dynamic/syntax.ts";
import { expression } from "../../calculi/dynamic/typing.ts";
import { closedTerms as generateTerms, redexes } from "../../generators/dynamic/index.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";
import { reject } from "../../kernel/index.ts";

export const typedPrograms = programsOf(dynamic, generateTerms("free"));

export const exactPrograms = programsOf(dynamic, generateTerms("exact"));

/** All closed expressions, well typed or not. */
export const closedTerms: Domain<Term, undefined> = {
  language: dynamic.language,
  generate: generateTerms("careless"),
  admit(term) {
    expression(term);
    return syntax.freeVariables(term, "term").size === 0 ? undefined : reject("not closed");
  },
};

/** For `λȳ. (λz:V. e)(v)` with v closed, the term `λȳ. e[z←v]`. */
export function substituted(term: Term): Term | undefined {
  if (term.kind === "lam") {
    const body = substituted(term.body);
    return body && { ...term, body };
  }
  if (term.kind !== "app" || term.fun.kind !== "lam" || !isValue(term.arg)) return undefined;
  return syntax.freeVariables(term.arg, "term").size > 0
    ? undefined
    : syntax.substitute(term.fun.body, term.fun.param, term.arg);
}

export function usesItsArgument(term: Term): boolean {
  if (term.kind === "lam") return usesItsArgument(term.body);
  return (
    term.kind === "app" &&
    term.fun.kind === "lam" &&
    syntax.freeVariables(term.fun.body, "term").has(term.fun.param)
  );
}

export const substitutions = fragmentOf(
  typedPrograms,
  "not a substitution",
  (term) => substituted(term) !== undefined,
  redexes,
);
