import { reject } from "../../kernel/index.ts";
import {
  arrow,
  bool,
  family,
  ibool,
  int,
  inum,
  iop,
  ivar,
  nat,
  pi,
  product,
  someInt,
  subset,
} from "./build.ts";
import { emptyContext, instance, type Signature, withoutPis } from "./context.ts";
import { formSort, formType } from "./sorting.ts";
import type { Declaration, Family, Index, IndexOperator, Primitive, Sort, Type } from "./syntax.ts";

const [a, b, n, i] = [ivar("a"), ivar("b"), ivar("n"), ivar("i")];
const [lh, rh, bh] = [ivar("lh"), ivar("rh"), ivar("bh")];
const next = (index: Index): Index => iop(index, "+", inum(1));
const tuple = (...types: Type[]): Type => types.reduceRight((right, left) => product(left, right));
const lamexp = (index: Index): Type => family("lamexp", index);
const dict = (black: Index, height: Index): Type => family("dict", black, height);
const tree = (height: Index): Type => family("tree", height);
const height = iop(inum(1), "+", iop(lh, "max", rh));
const nearLh = subset("rh", nat, iop(iop(iop(rh, "-", inum(1)), "≤", lh), "∧", iop(lh, "≤", next(rh))));

/** Figs. 1, 2, 8 and 9 with integer keys, the types of §8.2, and one family with no index. */
export const builtIn: Signature = {
  families: new Map([
    ["int", [int]],
    ["bool", [bool]],
    ["array", [nat]],
    ["unary", []],
    ["intlist", [nat]],
    ["lamexp", [nat]],
    ["dict", [bool, nat]],
    ["tree", [nat]],
  ]),
  constructors: new Map([
    ["true", family("bool", ibool(true))],
    ["false", family("bool", ibool(false))],
    ["Zero", family("unary")],
    ["Succ", arrow(family("unary"), family("unary"))],
    ["nil", family("intlist", inum(0))],
    ["cons", pi("a", nat, arrow(tuple(someInt(), family("intlist", a)), family("intlist", next(a))))],
    ["One", pi("n", nat, lamexp(next(n)))],
    ["Shift", pi("n", nat, arrow(lamexp(n), lamexp(next(n))))],
    ["Abs", pi("n", nat, arrow(lamexp(next(n)), lamexp(n)))],
    ["App", pi("n", nat, arrow(tuple(lamexp(n), lamexp(n)), lamexp(n)))],
    ["Empty", dict(ibool(true), inum(0))],
    [
      "Black",
      pi(
        "cl",
        bool,
        pi(
          "cr",
          bool,
          pi(
            "bh",
            nat,
            arrow(tuple(someInt(), dict(ivar("cl"), bh), dict(ivar("cr"), bh)), dict(ibool(true), next(bh))),
          ),
        ),
      ),
    ],
    [
      "Red",
      pi(
        "bh",
        nat,
        arrow(tuple(someInt(), dict(ibool(true), bh), dict(ibool(true), bh)), dict(ibool(false), bh)),
      ),
    ],
    ["empty", tree(inum(0))],
    [
      "branch",
      pi(
        "lh",
        nat,
        pi("rh", nearLh, arrow(tuple(family("int", height), someInt(), tree(lh), tree(rh)), tree(height))),
      ),
    ],
  ]),
};

function onIntegers(operator: IndexOperator, result: "int" | "bool"): Type {
  return pi(
    "a",
    int,
    pi("b", int, arrow(tuple(family("int", a), family("int", b)), family(result, iop(a, operator, b)))),
  );
}

export const primitives: Record<Primitive, Type> = {
  sub: pi(
    "n",
    nat,
    pi("i", subset("i", nat, iop(i, "<", n)), arrow(tuple(family("array", n), family("int", i)), someInt())),
  ),
  arraysize: pi("n", nat, arrow(family("array", n), family("int", n))),
  "+": onIntegers("+", "int"),
  "-": onIntegers("-", "int"),
  "<": onIntegers("<", "bool"),
  "<=": onIntegers("≤", "bool"),
  "=": onIntegers("=", "bool"),
};

/** The family that a constructor's type ends in, if it has the form of Fig. 4. */
export function resultOf(τ: Type): Family | undefined {
  const body = withoutPis(τ);
  const result = body.kind === "arrow" ? body.range : body;
  return result.kind === "family" ? result : undefined;
}

/** A binder of a constructor's type: its sort as declared, and with the earlier indices in place. */
export interface Parameter {
  readonly name: string;
  readonly position: number;
  readonly declared: Sort;
  readonly sort: Sort;
}

/** Takes `Πa₁:γ₁…Πaₙ:γₙ. τ` to `τ[a₁, … := i₁, …]`, where `indexFor` gives each index in turn. */
export function instantiate(
  type: Type,
  indexFor: (parameter: Parameter) => Index,
): { indices: Index[]; type: Type } {
  const indices: Index[] = [];
  let [declared, τ] = [type, type];
  while (declared.kind === "pi" && τ.kind === "pi") {
    const index = indexFor({
      name: declared.name,
      position: indices.length,
      declared: declared.sort,
      sort: τ.sort,
    });
    indices.push(index);
    [declared, τ] = [declared.body, instance(τ, index)];
  }
  return { indices, type: τ };
}

const primitiveFamilies = ["int", "bool", "array"];

/** The built-in signature, in which each declared family or constructor replaces the one of its name. */
export function signatureOf(declarations: readonly Declaration[]): Signature {
  if (declarations.length === 0) return builtIn;
  const S = { families: new Map(builtIn.families), constructors: new Map(builtIn.constructors) };
  const C = emptyContext(S);
  for (const declared of declarations) {
    if (declared.kind !== "typeref") continue;
    if (primitiveFamilies.includes(declared.name))
      reject("int, bool and array cannot be declared again", declared);
    S.families.set(
      declared.name,
      declared.sorts.map((γ) => formSort(γ, C)),
    );
    for (const [c, τ] of builtIn.constructors)
      if (resultOf(τ)?.name === declared.name) S.constructors.delete(c);
  }
  for (const declared of declarations) {
    if (declared.kind !== "constructor") continue;
    const τ = formType(declared.type, C);
    const result =
      resultOf(τ) ?? reject("a constructor's type must end in a family with all its indices", declared.type);
    if (primitiveFamilies.includes(result.name) || declared.name === "true" || declared.name === "false")
      reject("the constructors of int, bool and array are fixed", declared.type);
    S.constructors.set(declared.name, τ);
  }
  return S;
}
