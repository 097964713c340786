import {
  caseOf,
  clause,
  con,
  iapp,
  ibool,
  ilam,
  inum,
  pcon,
  ppair,
  pvar,
  use,
} from "../../calculi/dml/build.ts";
import { baseOf } from "../../calculi/dml/context.ts";
import { builtIn, instantiate, resultOf } from "../../calculi/dml/signature.ts";
import type { Index, Pattern, Program, Sort, Term, Type } from "../../calculi/dml/syntax.ts";
import type { Generator } from "../engine/index.ts";
import { Scope } from "./scope.ts";
import { Terms } from "./terms.ts";

/** Tiny internal programs, in which indices and pattern variables are chosen with no regard to sorts or scope. */
export const blindFragments: Generator<Program> = (choose) => {
  const terms = new Terms(choose, { isExternal: false, isCareless: false });
  const anyIndex = (γ: Sort): Index =>
    baseOf(γ) === "bool" ? ibool(choose.chance(0.5)) : inum(choose.pick([0, 1, 2, -1]));
  const [name, declared] = choose.pick([...builtIn.constructors]);
  const { indices, type } = instantiate(declared, ({ sort }) => anyIndex(sort));
  const valueAt = (τ: Type | undefined): Term => (τ && terms.term(τ, Scope.empty, 1)) ?? choose.giveUp();

  const applied = (): Term => {
    const γ = terms.types.sort(Scope.empty);
    return iapp(ilam("a", γ, { kind: "unit" }), anyIndex(γ));
  };
  const matched = (): Term => {
    const parts = ["x", "y", "z", "u"];
    const patternFor = (τ: Type, depth = 0): Pattern => {
      const variable = pvar(parts[depth] ?? "v");
      return τ.kind === "product" ? ppair(variable, patternFor(τ.right, depth + 1)) : variable;
    };
    const pattern = pcon(
      name,
      indices.map((_, k) => `a${k}`),
      type.kind === "arrow" ? patternFor(type.domain) : undefined,
    );
    return caseOf(valueAt(resultOf(type)), undefined, [clause(pattern, use(choose.pick(parts)))]);
  };
  const body = choose.oneOf<Term>(
    [4, () => con(name, indices, type.kind === "arrow" ? valueAt(type.domain) : undefined)],
    [1, applied],
    [2, matched],
  );
  return { kind: "program", language: "internal", declarations: [], body };
};
