// What can be said of typing without running the program.
import { emptyContext, withTerm } from "../../calculi/size-polymorphism/context.ts";
import { showTerm, showType } from "../../calculi/size-polymorphism/printer.ts";
import { instantiatedBody } from "../../calculi/size-polymorphism/substitution.ts";
import { subtype } from "../../calculi/size-polymorphism/subtyping.ts";
import {
  arrow,
  bool,
  int,
  isForall,
  isTerm,
  syntax,
  type Term,
  type Type,
} from "../../calculi/size-polymorphism/syntax.ts";
import { alsoHas, typeOf, typing } from "../../calculi/size-polymorphism/typing.ts";
import { attempt, describeRejection, orRejection, Rejection } from "../../kernel/index.ts";
import { passed, refuted, type Theorem, theorem, type Violation } from "../schemas/index.ts";
import { typedPrograms } from "./domains.ts";

/** What is wrong, unless the closed term e has the scheme σ. */
export function lossOfType(e: Term, σ: Type, what: string): Violation | undefined {
  const found = orRejection(() => typeOf(e));
  const isUntyped = found instanceof Rejection;
  if (!isUntyped && alsoHas(found, σ, e)) return undefined;
  return {
    kind: "type not kept",
    reason: `${what} has ${isUntyped ? "no" : "another"} type`,
    expected: showType(σ),
    actual: `${isUntyped ? `no type (${describeRejection(found)})` : showType(found)} for ${showTerm(e)}`,
  };
}

/** The substitution that a term asks for, with no evaluation and no check. */
function substituted(e: Term): Term | undefined {
  if (e.kind === "let") return syntax.substitute(e.body, e.param, e.bound);
  if (e.kind === "app" && e.fun.kind === "lam") return syntax.substitute(e.fun.body, e.fun.param, e.arg);
  return e.kind === "sizeApp" || e.kind === "typeApp" ? instantiatedBody(e.fun, e) : undefined;
}

const isRedex = (e: Term): boolean =>
  e.kind === "let" ||
  ("fun" in e && (e.fun.kind === "lam" || e.fun.kind === "sizeLam" || e.fun.kind === "typeLam"));

function replaced(e: Term, target: Term, by: Term): Term {
  return e === target
    ? by
    : syntax.mapChildren(e, (child) => (isTerm(child) ? replaced(child, target, by) : child));
}

/** Items 1 and 3 to 5 of the inversion lemma, as Fig. 5 has them. Undefined where they say nothing. */
function inverts(e: Term, σ: Type): boolean | undefined {
  switch (e.kind) {
    case "number":
      return subtype(σ, int);
    case "truth":
      return subtype(σ, bool);
    case "lam": {
      const range = attempt(() => typing(e.body, withTerm(emptyContext, e.param, e.annotation)));
      return (
        range !== undefined &&
        σ.kind === "arrow" &&
        subtype(σ.domain, e.annotation) &&
        subtype(range, σ.range)
      );
    }
    case "app": {
      const [callee, τ] = [attempt(() => typeOf(e.fun)), attempt(() => typeOf(e.arg))];
      // Add, Sub and Mul refine the result that App would give.
      const range = subtype(σ, int) ? int : σ;
      return (
        callee !== undefined &&
        τ !== undefined &&
        (callee.kind === "bottom" || subtype(callee, arrow(τ, range)))
      );
    }
    default:
      return undefined;
  }
}

const hasForall = (σ: Type): boolean =>
  isForall(σ) || (σ.kind === "arrow" && (hasForall(σ.domain) || hasForall(σ.range)));
const isPrenex = (σ: Type): boolean => (isForall(σ) ? isPrenex(σ.body) : !hasForall(σ));

function breaksFigure1(e: Term): boolean {
  if (e.kind === "let" || e.kind === "fix") return !isPrenex(e.annotation);
  if (e.kind === "lam") return hasForall(e.annotation);
  return e.kind === "coerce" ? hasForall(e.to) : e.kind === "typeApp" && hasForall(e.arg);
}

export const lemmas: Theorem[] = [
  theorem({
    id: "substitution",
    from: "Appendix B.1",
    claim: "Substituting a term, a size or a type for its variable keeps the type, under any binders.",
    nonVacuousWhen: "the program has a let, or a λ or Λ that is applied",
    over: typedPrograms,
    check(program, σ, trial) {
      const redexes = syntax.nodes(program).filter(isTerm).filter(isRedex);
      for (const redex of trial.some(redexes, 3)) {
        const result = replaced(program, redex, substituted(redex) ?? redex);
        const violation = lossOfType(result, σ, "after a substitution, the program");
        if (violation) return refuted(violation);
      }
      return passed(redexes.length > 0);
    },
  }),
  theorem({
    id: "inversion",
    from: "Appendix B.1",
    claim: "The type of a constant, a λ or an application comes from its parts as Fig. 5 says.",
    nonVacuousWhen: "the program has one of these forms",
    over: typedPrograms,
    check(program, σ) {
      const holds = inverts(program, σ);
      if (holds !== false) return passed(holds === true);
      return refuted({ kind: "inversion", reason: "the parts do not justify the type", actual: showType(σ) });
    },
  }),
  theorem({
    id: "well-formed",
    from: "§4.1",
    claim:
      "An accepted program and its scheme are closed, and have quantifiers only where Fig. 1 allows them.",
    nonVacuousWhen: "the program names a size or type variable",
    over: typedPrograms,
    effort: 2,
    check(program, σ) {
      const free = ["size", "type"].flatMap((space) =>
        [program, σ].flatMap((o) => [...syntax.freeVariables(o, space)]),
      );
      if (free.length > 0) return refuted({ kind: "open", reason: `${free[0]} is not bound` });
      const nodes = syntax.nodes(program);
      if (!isPrenex(σ) || nodes.filter(isTerm).some(breaksFigure1))
        return refuted({ kind: "not prenex", reason: "a quantifier stands inside a simple type" });
      return passed(nodes.some(({ kind }) => kind === "sizeVar" || kind === "typeVar"));
    },
  }),
];
