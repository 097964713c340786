import { emptyContext } from "../../calculi/dml/context.ts";
import { type Checked, dml } from "../../calculi/dml/index.ts";
import { requireLinear } from "../../calculi/dml/patterns.ts";
import { type AnyNode, type Program, syntax } from "../../calculi/dml/syntax.ts";
import { typing } from "../../calculi/dml/typing.ts";
import { isInert, isValue } from "../../calculi/dml/values.ts";
import {
  blindFragments,
  joinedPrograms,
  mixedPrograms,
  openPrograms,
  programs,
  unindexedPrograms,
} from "../../generators/dml/index.ts";
import { type Domain, fragmentOf, type Generator, programsOf } from "../../generators/engine/index.ts";
import { reject } from "../../kernel/index.ts";
import { obligationTags } from "../../kernel/logic/index.ts";

const maxSize = 10;

/** A checked program, with what its own obligations were like. Those of its reducts do not count. */
export interface Admitted extends Checked {
  readonly tags: readonly string[];
}

function tagged(
  generate: Generator<Program>,
  check: (program: Program) => Checked,
): Domain<Program, Admitted> {
  return {
    language: dml.language,
    generate,
    maxSize,
    admit: (program) => ({ ...check(program), tags: obligationTags() }),
  };
}

/** The theorems of §4 assume Fig. 6, so an elaborated program counts only if Fig. 6 accepts it too. */
function checkInternally(program: Program): Checked {
  const checked = dml.check(program);
  return program.language === "internal"
    ? checked
    : { ...checked, type: typing(checked.term, emptyContext(checked.S)) };
}

export const acceptedPrograms = tagged(mixedPrograms(), dml.check);
export const arrayPrograms = tagged(mixedPrograms(true), dml.check);
export const typedPrograms = tagged(mixedPrograms(), checkInternally);

export const externalPrograms = fragmentOf(
  acceptedPrograms,
  "not external",
  ({ language }) => language === "external",
  (choose) =>
    (choose.chance(0.15) ? joinedPrograms(true) : programs({ isExternal: true, isCareless: true }))(choose),
);

export const openTerms = fragmentOf(
  typedPrograms,
  "not a function",
  ({ body }) => body.kind === "lam",
  openPrograms,
);

export const exactJoins = programsOf(dml, joinedPrograms(false));

export const fragments = fragmentOf(
  programsOf(dml, blindFragments),
  "not internal",
  ({ language }) => language === "internal",
);

export const exactPrograms = (isExternal: boolean): Domain<Program, Checked> =>
  programsOf(dml, programs({ isExternal, isCareless: false }), { maxSize });

function isUnindexed(node: AnyNode): boolean {
  switch (node.kind) {
    case "family":
      return node.name === "unary" && node.indices.length === 0;
    case "con":
    case "pcon":
      return ["Zero", "Succ"].includes(node.name) && node.indices.length === 0;
    case "case":
      return node.type === undefined;
    case "clause":
      requireLinear(node);
      return true;
    case "fix":
      // Between values and inert terms lies only what a repair adds to the grammar.
      return isValue(node.body) || !isInert(node.body);
    default:
      return ![
        "pi",
        "sigma",
        "num",
        "array",
        "prim",
        "ilam",
        "iapp",
        "pack",
        "unpack",
        "anno",
        "typeref",
        "constructor",
      ].includes(node.kind);
  }
}

/** Terms of ML₀ over an unindexed signature, well typed or not. */
export const unindexedTerms: Domain<Program, undefined> = {
  language: dml.language,
  generate: unindexedPrograms,
  maxSize,
  admit: (program) => (syntax.nodes(program).every(isUnindexed) ? undefined : reject("not a term of ML₀")),
};
