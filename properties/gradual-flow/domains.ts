import { equivalent, type Secrecy } from "../../calculi/gradual-flow/equivalence.ts";
import { pairGrammar } from "../../calculi/gradual-flow/grammar.ts";
import { gradualFlow } from "../../calculi/gradual-flow/index.ts";
import { type Lattice, latticeOf, resolved } from "../../calculi/gradual-flow/lattice.ts";
import { showPair } from "../../calculi/gradual-flow/printer.ts";
import {
  castsIn,
  type Pair,
  type Program,
  pairSyntax,
  syntax,
  type Term,
} from "../../calculi/gradual-flow/syntax.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";
import { loneCasts, loosePairs, pairs, programs } from "../../generators/gradual-flow/index.ts";
import { defineLanguage, reject } from "../../kernel/index.ts";
import type { Twins } from "../schemas/index.ts";

export const typedPrograms = programsOf(gradualFlow, programs("free"));

export const exactPrograms = programsOf(gradualFlow, programs("exact"));

/** Theorem 3 takes it for granted that only wrappers write p̄. */
export const positivePrograms = fragmentOf(typedPrograms, "writes a negative label", (program) =>
  castsIn(program).every(({ negated }) => !negated),
);

export const anyCasts: Domain<Program, Lattice> = {
  language: gradualFlow.language,
  generate: loneCasts,
  admit: latticeOf,
};

function takeApart({ secrecy: H, program }: Pair): Twins<Term, Secrecy> {
  const Λ = latticeOf(program);
  if (!Λ.has(H)) reject("a label is not in the lattice");
  const body = resolved(Λ, program.body);
  const side = (which: "left" | "right"): Term =>
    syntax.rewrite(body, (node) => (node.kind === "either" ? node[which] : node));
  return { left: side("left"), right: side("right"), observer: { H, Λ } };
}

export const anyPairs: Domain<Pair, Twins<Term, Secrecy>> = {
  language: defineLanguage<Pair>(pairSyntax, "pair", { grammar: pairGrammar, print: showPair }),
  generate: loosePairs,
  admit: takeApart,
  maxSize: 12,
};

/** Pairs with `t₁ ~H t₂`. They need not be well typed. */
export const equivalentPairs: Domain<Pair, Twins<Term, Secrecy>> = {
  language: anyPairs.language,
  generate: pairs,
  maxSize: 20,
  admit(pair) {
    const twins = takeApart(pair);
    if (syntax.freeVariables(pair, "term").size > 0) reject("not closed");
    return equivalent(twins.left, twins.right, twins.observer) ? twins : reject("not equivalent");
  },
};
