import { gradualRuby } from "../../calculi/gradual-ruby/index.ts";
import { initialContext } from "../../calculi/gradual-ruby/program.ts";
import {
  type Cast,
  isUnannotated,
  type Program,
  syntax,
  type Term,
} from "../../calculi/gradual-ruby/syntax.ts";
import type { Translated } from "../../calculi/gradual-ruby/translation.ts";
import { typeOf } from "../../calculi/gradual-ruby/typing.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";
import { daring, wellTyped } from "../../generators/gradual-ruby/index.ts";
import { attempt, reject } from "../../kernel/index.ts";

export const fuel = 150;

export const castsIn = (term: Term): Cast[] => syntax.nodes(term).filter((node) => node.kind === "cast");

function hasAnnotation(term: Term): boolean {
  return syntax
    .nodes(term)
    .some((node) =>
      node.kind === "assign"
        ? node.type.kind !== "dyn"
        : node.kind === "def" && !isUnannotated(node.signature),
    );
}

function hasPlainBranches({ body }: Program): boolean {
  return syntax
    .nodes(body)
    .every((node) => node.kind !== "if" || !(hasAnnotation(node.yes) || hasAnnotation(node.no)));
}

/** Whatever Figs. 10 and 11 accept, values that bear a cast included. */
export const withCastValues = programsOf(gradualRuby, daring({ castValues: true }), { maxSize: 24 });

export const sourcePrograms = fragmentOf(
  withCastValues,
  "has a cast",
  ({ body }) => !syntax.contains(body, "cast"),
  daring(),
);

export const byConstruction = { ...withCastValues, generate: wellTyped({ castValues: true }) };

export const unannotated = fragmentOf(
  sourcePrograms,
  "has an annotation",
  ({ body }) => !hasAnnotation(body),
  daring({ dynamic: 1 }),
);

export const plainBranches = fragmentOf(
  sourcePrograms,
  "has an annotation in a branch",
  hasPlainBranches,
  wellTyped({ plainBranches: true }),
);

/** Programs in which no class gains a method once a cast to a class or to `[m:τ→?]` has been inserted. */
export const closedClasses: Domain<Program, Translated> = {
  ...sourcePrograms,
  generate: wellTyped({ closedClasses: true }),
  admit(program) {
    const checked = sourcePrograms.admit(program);
    const isFinal = ({ to, origin }: Cast): boolean =>
      to.kind === "dyn" ||
      to.kind === "Nil" ||
      checked.MT.entries.every(({ className, method }) => origin?.table.lookup(className, method));
    return castsIn(checked.term).every(isFinal) ? checked : reject("a class gains a method after a cast");
  },
};

/** What the checker for cast terms accepts: translations, and whatever edits of them it lets through. */
export const castTerms: Domain<Program, Translated> = {
  ...withCastValues,
  generate(choose) {
    const program = daring()(choose);
    return { ...program, body: attempt(() => gradualRuby.check(program))?.term ?? program.body };
  },
  admit: (program) => ({ ...typeOf(program.body, initialContext(program)), term: program.body }),
};
