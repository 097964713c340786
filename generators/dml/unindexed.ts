import {
  app,
  arrow,
  caseOf,
  clause,
  con,
  family,
  fix,
  lam,
  letIn,
  one,
  pair,
  pcon,
  ppair,
  product,
  pvar,
  use,
} from "../../calculi/dml/build.ts";
import { type Pattern, type Program, syntax, type Term, type Type } from "../../calculi/dml/syntax.ts";
import type { Generator } from "../engine/index.ts";
import type { Variable } from "./scope.ts";

const unary = family("unary");

/** Programs of ML₀ over `unary`. About half have one subterm, or one pattern, of a wrong type. */
export const unindexedPrograms: Generator<Program> = (choose) => {
  let mistakes = choose.below(3);
  const type = (depth: number): Type =>
    choose.oneOf<Type>(
      [2, () => one],
      [3, () => unary],
      [depth, () => product(type(depth - 1), type(depth - 1))],
      [depth, () => arrow(type(depth - 1), type(depth - 1))],
    );
  const perhapsOther = (τ: Type): Type =>
    mistakes > 0 && choose.chance(0.15) && mistakes-- > 0 ? type(1) : τ;
  const name = (): string => choose.pick(syntax.namePool("term"));
  const plus = (Γ: Variable[], ...bound: Variable[]): Variable[] => [
    ...Γ.filter((x) => bound.every((y) => x.name !== y.name)),
    ...bound,
  ];

  function patterns(τ: Type): [Pattern, Variable[]][] {
    if (τ.kind === "one") return [[{ kind: "punit" }, []]];
    if (τ.kind === "product")
      return [
        [
          ppair(pvar("x"), pvar("y")),
          [
            { name: "x", type: τ.left },
            { name: "y", type: τ.right },
          ],
        ],
      ];
    const bound = [{ name: "z", type: τ }];
    return τ.kind === "family"
      ? [
          [pcon("Zero"), []],
          [pcon("Succ", [], pvar("z")), bound],
        ]
      : [[pvar("z"), bound]];
  }

  function introduction(τ: Type, Γ: Variable[], size: number): Term {
    if (τ.kind === "product") return pair(term(τ.left, Γ, size >> 1), term(τ.right, Γ, size >> 1));
    if (τ.kind === "family") return size > 0 ? con("Succ", [], term(τ, Γ, size - 1)) : con("Zero");
    if (τ.kind !== "arrow") return { kind: "unit" };
    const x = name();
    return lam(x, τ.domain, term(τ.range, plus(Γ, { name: x, type: τ.domain }), size - 1));
  }

  function term(wanted: Type, Γ: Variable[], size: number): Term {
    const [τ, other, x, half] = [perhapsOther(wanted), type(1), name(), size >> 1];
    const known = Γ.filter((y) => syntax.equal(y.type, τ));
    const more = size > 1 ? 1 : 0;
    return choose.oneOf<Term>(
      [2, () => introduction(τ, Γ, size)],
      [known.length, () => use(choose.pick(known).name)],
      [more, () => app(term(arrow(other, τ), Γ, half), term(other, Γ, half))],
      [more, () => letIn(x, term(other, Γ, half), term(τ, plus(Γ, { name: x, type: other }), half))],
      [
        more,
        () =>
          caseOf(
            term(other, Γ, half),
            undefined,
            patterns(perhapsOther(other)).map(([p, bound]) => clause(p, term(τ, plus(Γ, ...bound), half))),
          ),
      ],
      [
        more / 2,
        () => fix(x, τ, introduction(τ, plus(Γ, { name: x, type: τ }), τ.kind === "arrow" ? size : 1)),
      ],
    );
  }

  return {
    kind: "program",
    language: "internal",
    declarations: [],
    body: term(type(1), [], choose.size + 2),
  };
};
