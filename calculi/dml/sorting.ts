// The sorting rules, which §3 omits. Each takes program text, and gives it back over the variables of φ.
import { defined, freshName, metafunction, premise, reject } from "../../kernel/index.ts";
import { family, inot, iop, ivar, sigma, subset } from "./build.ts";
import type { Constraint } from "./constraints.ts";
import { type Base, baseOf, type Context, membership, withIndex } from "./context.ts";
import { type Family, type Index, type IndexOperator, type Sort, syntax, type Type } from "./syntax.ts";

const supplied = { from: "§3", ours: true };

const operatorSorts: Record<IndexOperator, readonly [operands: Base | undefined, result: Base]> = {
  "+": ["int", "int"],
  "-": ["int", "int"],
  "*": ["int", "int"],
  max: ["int", "int"],
  min: ["int", "int"],
  "=": [undefined, "bool"],
  "<": ["int", "bool"],
  "≤": ["int", "bool"],
  "∧": ["bool", "bool"],
  "∨": ["bool", "bool"],
};

function sorted(i: Index, C: Context): [Index, Base] {
  switch (i.kind) {
    case "ivar": {
      const a = C.written.lookup(i.name) ?? reject("an index variable that φ declares", i);
      return [a === i.name ? i : ivar(a), defined("a:γ is in φ", C.sorts.lookup(a))];
    }
    case "inum":
      return [i, "int"];
    case "ibool":
      return [i, "bool"];
    case "inot":
      return [inot(formIndex(i.operand, "bool", C)), "bool"];
    case "iop": {
      if (i.operator === "*" && i.left.kind !== "inum" && i.right.kind !== "inum")
        reject("a product to have a literal factor", i);
      const [operands, result] = operatorSorts[i.operator];
      const [left, base] = operands ? [formIndex(i.left, operands, C), operands] : sorted(i.left, C);
      return [iop(left, i.operator, formIndex(i.right, base, C)), result];
    }
  }
}

/** `φ ⊢ i : b`, for a base sort. */
export const formIndex = metafunction(
  "index-sorting",
  supplied,
  (i: Index, base: Base, C: Context): Index => {
    const [formed, actual] = sorted(i, C);
    if (actual !== base) reject(`an index of sort ${base}`, i);
    return formed;
  },
);

export function formSort(γ: Sort, C: Context): Sort {
  if (γ.kind === "base") return γ;
  const of = formSort(γ.of, C);
  const [inner, a] = withIndex(C, γ.name, of, γ.name);
  return subset(a, of, formIndex(γ.condition, "bool", inner));
}

/** §6: a family without its indices is the ML type, in which they are existential. */
function withAnyIndices(name: string, sorts: readonly Sort[]): Type {
  const bound: [string, Sort][] = [];
  for (const γ of sorts) bound.push([freshName("a", (taken) => bound.some(([a]) => a === taken)), γ]);
  return bound.reduceRight<Type>(
    (body, [a, γ]) => sigma(a, γ, body),
    family(name, ...bound.map(([a]) => ivar(a))),
  );
}

function formFamily(δ: Family, C: Context): Type {
  const sorts = C.S.families.get(δ.name) ?? reject("a declared type family", δ);
  // The parser has already written out `int`.
  if (δ.indices.length === 0 && δ.name !== "int") return withAnyIndices(δ.name, sorts);
  if (δ.indices.length !== sorts.length) reject("one index for each sort of the family", δ);
  return { ...δ, indices: zip(δ.indices, sorts).map(([i, γ]) => formIndex(i, baseOf(γ), C)) };
}

/** `φ ⊢ τ : *`. */
export const formType = metafunction("type-formation", supplied, (τ: Type, C: Context): Type => {
  switch (τ.kind) {
    case "one":
      return τ;
    case "family":
      return formFamily(τ, C);
    case "product":
      return { ...τ, left: formType(τ.left, C), right: formType(τ.right, C) };
    case "arrow":
      return { ...τ, domain: formType(τ.domain, C), range: formType(τ.range, C) };
    case "pi":
    case "sigma": {
      const sort = formSort(τ.sort, C);
      const [inner, name] = withIndex(C, τ.name, sort, τ.name);
      return { ...τ, name, sort, body: formType(τ.body, inner), written: τ.name };
    }
  }
});

/** What is left of `φ ⊢ i : γ` once the base sort is right. */
export function inSort(i: Index, γ: Sort, φ: Context): Constraint[] {
  return membership(i, γ).map((goal) => ({ φ, goal }));
}

/**
 * The sort that a constructor's k-th index must have, given `γₖ` as declared and `γₖ[a₁, … := i₁, …]`. The
 * signature's bound variables are not those of φ, so as printed γₖ must mention none.
 */
export const sortOfIndex = metafunction(
  "constructor-sort",
  { from: "Figs. 6 and 13" },
  (declared: Sort, _instantiated: Sort): Sort => {
    premise("φ ⊢ γₖ is well formed", syntax.freeVariables(declared, "index").size === 0);
    return declared;
  },
);

export function zip<A, B>(left: readonly A[], right: readonly B[]): [A, B][] {
  const pairs: [A, B][] = [];
  for (const a of left) {
    const b = right[pairs.length];
    if (b !== undefined) pairs.push([a, b]);
  }
  return pairs;
}
