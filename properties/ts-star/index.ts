import { fetch, type Store } from "../../calculi/ts-star/heap.ts";
import { tsStar } from "../../calculi/ts-star/index.ts";
import { showType } from "../../calculi/ts-star/printer.ts";
import { any, type Program, record, syntax, type Term } from "../../calculi/ts-star/syntax.ts";
import type { Code } from "../../calculi/ts-star/target.ts";
import { subsumes } from "../../calculi/ts-star/typing.ts";
import { type Domain, fragmentOf } from "../../generators/engine/index.ts";
import {
  type Configuration,
  describeRejection,
  orRejection,
  Rejection,
  withFuel,
} from "../../kernel/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  determinism,
  dynamicGradualGuarantee,
  type Loosenings,
  machineSemantics,
  outOfFuel,
  passed,
  refuted,
  type Statement,
  type Theorem,
  theorem,
} from "../schemas/index.ts";
import { coercions } from "./coercions.ts";
import { byConstruction, dynamicTerms, erasable, openWorld } from "./domains.ts";
import { interpret, type Plain, showPlain, Wrong } from "./interpreter.ts";
import { inContexts, safety } from "./safety.ts";
import { typeTheorems } from "./types.ts";

/** A result without its tags, down to the depth that is shown. */
function erased(v: Code, store: Store, depth = 3): Plain {
  if (v.kind === "constant") return v.value;
  const stored = fetch(store, v);
  if (stored?.kind !== "object") return (argument) => argument;
  return new Map(
    depth === 0 ? [] : [...stored.fields].map(([name, part]) => [name, erased(part, store, depth - 1)]),
  );
}

const resultOf = ({ term, state }: Configuration<Code, Store>): string => showPlain(erased(term, state));

/** The programs in which `edit` has changed one term. */
const edits =
  (edit: (e: Term) => Term | undefined): Loosenings<Program> =>
  (program) =>
    syntax.nodes(program).flatMap((node) => {
      const edited =
        node.kind === "lam" || node.kind === "let" || node.kind === "literal" ? edit(node) : undefined;
      return edited ? () => syntax.rewrite(program, (other) => (other === node ? edited : other)) : [];
    });

const sameResult = {
  ...inContexts,
  direction: "loosening",
  resultIsMorePrecise: (first: Configuration<Code, Store>, second: Configuration<Code, Store>) =>
    resultOf(first) === resultOf(second),
} as const;

const unclaimed = [
  dynamicGradualGuarantee(tsStar, {
    ...sameResult,
    id: "gradual-guarantee",
    loosenings: edits((e) =>
      "annotation" in e && e.annotation && e.annotation.kind !== "any"
        ? { ...e, annotation: any }
        : undefined,
    ),
  }),
  dynamicGradualGuarantee(tsStar, {
    ...sameResult,
    id: "coherence",
    loosened: "retyped",
    claim:
      "If a program returns, it returns the same when T-REC gives one of its records the type {} instead.",
    loosenings: edits((e) =>
      e.kind === "literal" && e.entries.length > 0 ? { ...e, allocation: record([]) } : undefined,
    ),
  }),
  determinism(tsStar, inContexts),
];

function embedding(over: Domain<Program, void>, statement: Pick<Statement, "id" | "claim">): Theorem {
  return theorem({
    ...statement,
    from: "§1",
    nonVacuousWhen: "the term has subterms",
    over,
    check(program) {
      const checked = orRejection(() => tsStar.check(program));
      const rejected = checked instanceof Rejection;
      if (!rejected && subsumes(checked.type, any, program.signature))
        return passed(syntax.size(program) > 1);
      const actual = rejected ? describeRejection(checked) : showType(checked.type);
      return refuted({
        kind: "not an any",
        reason: "a term that writes no type but any cannot be given the type any",
        expected: "any",
        actual,
      });
    },
  });
}

const embeddings = [
  embedding(dynamicTerms, {
    id: "any-embedding",
    claim: "A closed term that writes no type but any can be given the type any.",
  }),
  embedding(
    fragmentOf(dynamicTerms, "applies a constructor", ({ body }) =>
      syntax.nodes(body).every((e) => e.kind !== "construct" || e.args.length === 0),
    ),
    {
      id: "any-embedding-without-data",
      claim:
        "A closed term that writes no type but any, and gives no constructor an argument, can be given the type any.",
    },
  ),
];

const erasure = agreement({
  id: "erasure",
  claim:
    "If a program with no query, wrap or context returns, so does an untyped interpreter, with the same result.",
  nonVacuousWhen: "the program returns",
  over: erasable,
  first: machineSemantics(tsStar, { fuel: inContexts.fuel, result: ({ last }) => resultOf(last) }),
  second: {
    name: "the untyped interpreter",
    observe({ body }: Program) {
      try {
        const ended = withFuel(10 * inContexts.fuel, () => interpret(body));
        return ended ? { outcome: "value", result: showPlain(ended.value) } : outOfFuel;
      } catch (error) {
        if (error instanceof Wrong) return { outcome: "stuck", result: error.message };
        throw error;
      }
    },
  },
  whenFirstGives: ["value"],
});

export default defineSystem({
  calculus: tsStar,
  programs: openWorld,
  theorems: [
    ...safety,
    ...coercions,
    ...embeddings,
    ...unclaimed,
    ...typeTheorems,
    erasure,
    acceptsGenerated(byConstruction),
  ],
  runs: 700,
});
