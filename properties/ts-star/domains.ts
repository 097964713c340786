import { tripleGrammar } from "../../calculi/ts-star/grammar.ts";
import { tsStar } from "../../calculi/ts-star/index.ts";
import { showTriple } from "../../calculi/ts-star/printer.ts";
import { hasRepeat, type Program, syntax, type Triple } from "../../calculi/ts-star/syntax.ts";
import { wellFormed, wellFormedSignature } from "../../calculi/ts-star/typing.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";
import {
  dynamicPrograms,
  erasablePrograms,
  programsInContexts,
  triples,
  typedPrograms,
} from "../../generators/ts-star/index.ts";
import { defineLanguage, reject } from "../../kernel/index.ts";

/** Programs inside hostile contexts, the empty context included. */
export const openWorld = programsOf(tsStar, programsInContexts, { maxSize: 24 });

export const byConstruction = programsOf(tsStar, typedPrograms, { maxSize: 16 });

const isErasable = (program: Program): boolean =>
  syntax
    .nodes(program)
    .every(
      (node) =>
        !["query", "match", "untyped"].includes(node.kind) &&
        !(node.kind === "coerce" && node.operator === "wrap"),
    );

export const erasable = fragmentOf(
  openWorld,
  "has a query, a wrap or a context",
  isErasable,
  erasablePrograms,
);

/** Closed terms that write no type but any, under a signature without un. They need not be well typed: that is the claim. */
export const dynamicTerms: Domain<Program, void> = {
  language: tsStar.language,
  generate: dynamicPrograms,
  maxSize: 16,
  admit({ signature, body }) {
    if (wellFormedSignature(signature).some((D) => syntax.contains(D, "un"))) reject("the signature has un");
    if (syntax.freeVariables(body, "term").size > 0) reject("is not closed");
    for (const node of syntax.nodes(body)) {
      if (syntax.constructorOf(node).sort === "type" && node.kind !== "any") reject("writes a static type");
      if (node.kind === "literal" && node.allocation) reject("writes the type of a record");
      if (node.kind === "untyped" || node.kind === "hole") reject("has a context");
      if (node.kind === "literal" && hasRepeat(node.entries)) reject("repeats a field");
      if (node.kind !== "construct" && node.kind !== "match") continue;
      const arity = (node.kind === "match" ? node.params : node.args).length;
      if (!signature.some(({ name, params }) => name === node.name && params.length === arity))
        reject("misuses a constructor");
    }
  },
};

export const typeTriples: Domain<Triple, void> = {
  language: defineLanguage<Triple>(syntax, "triple", { grammar: tripleGrammar, print: showTriple }),
  generate: triples,
  admit({ signature, t, u, v }) {
    wellFormedSignature(signature);
    [t, u, v].forEach(wellFormed);
  },
};
