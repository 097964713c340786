import {
  apply,
  arrow,
  Bool,
  call,
  Dynamic,
  Int,
  ifThenElse,
  lam,
  num,
  pi,
  type Query,
  ref,
  refine,
  Star,
  type Term,
  Unit,
} from "../../calculi/sage/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import {
  anyBool,
  anyInt,
  anyIntent,
  anyRange,
  disguised,
  integersIn,
  plainType,
  type Scope,
  within,
} from "./intents.ts";
import { nameFor, Terms } from "./terms.ts";

type Three = readonly [Term, Term, Term];

const three = (build: (index: 0 | 1 | 2) => Term): Three => [build(0), build(1), build(2)];

function condition(choose: Choices, scope: Scope): Term {
  const integers = integersIn(scope);
  if (integers.length > 0 && choose.chance(0.6)) {
    const x = ref(choose.pick(integers).name);
    return choose.chance(0.5)
      ? call("=", x, num(choose.below(3)))
      : within(choose, x, anyRange(choose, scope));
  }
  const [terms, size] = [new Terms(choose, 0), choose.between(2, 5)];
  return choose.chance(0.5) ? terms.equation(scope, size) : terms.operation(anyBool, scope, size);
}

/** Three types of one shape, since unrelated types are almost never subtypes. `leaves` are types in scope. */
function relatedTypes(choose: Choices, scope: Scope, leaves: readonly Term[], size: number): Three {
  const inner = (within = scope, known = leaves): Three => relatedTypes(choose, within, known, size >> 1);
  const same = (T: Term): Three => [T, T, T];
  const compound = size > 2 ? 1 : 0;

  const ranges = (): Three => {
    const range = anyRange(choose, scope);
    const wider = (by: number): Term =>
      plainType(choose, { ...range, low: range.low - by, high: range.high + by });
    return three((index) => wider(choose.chance(0.3) ? choose.below(3) : index));
  };
  const functions = (known = leaves): Three => {
    const x = nameFor(scope);
    const dependent = choose.chance(0.4);
    const domains = dependent ? ranges() : inner(scope, known);
    const results = inner(dependent ? [...scope, { name: x, intent: anyInt }] : scope, known);
    return three((index) => pi(x, domains[([2, 1, 0] as const)[index]], results[index]));
  };
  const conditionals = (): Three => {
    const [test, then, otherwise] = [condition(choose, scope), inner(), inner()];
    return three((index) =>
      choose.chance(0.3)
        ? choose.pick([then, otherwise])[index]
        : ifThenElse(Star, test, then[index], otherwise[index]),
    );
  };
  const refinements = (): Three => {
    const [x, onIntegers] = [nameFor(scope), choose.chance(0.7)];
    const test = (): Term =>
      condition(choose, [...scope, { name: x, intent: onIntegers ? anyInt : anyBool }]);
    const [bases, shared] = [onIntegers ? ranges() : same(Bool), test()];
    return three((index) => refine(x, bases[index], choose.chance(0.3) ? test() : shared));
  };
  // A recursive type is a fixed point at *, or at a function into *.
  const recursive = (): Three => {
    const [L, family] = [`L${size}`, arrow(Int, Star)];
    if (choose.chance(0.5)) {
      const bodies = functions([ref(L)]);
      return three((index) => call("fix", Star, lam(L, Star, bodies[index])));
    }
    const bodies = functions([apply(ref(L), num(0))]);
    return three((index) => call("fix", family, lam(L, family, lam("i", Int, bodies[index])), num(0)));
  };

  const types = choose.oneOf<Three>(
    [1, () => same(choose.pick([Int, Bool, Unit, Star]))],
    [3, ranges],
    [leaves.length > 0 ? 3 : 0, () => same(choose.pick(leaves))],
    [3 * compound, () => functions()],
    [3 * compound, conditionals],
    [1.5 * compound, refinements],
    [choose.feature("recursive types", 1.5 * compound), recursive],
  );
  return three((index) =>
    choose.oneOf<Term>(
      [14, () => disguised(choose, types[index])],
      [choose.feature("Dynamic", 1.5), () => Dynamic],
      [0.5, () => plainType(choose, anyIntent(choose, scope, 1))],
    ),
  );
}

function query(choose: Choices, scope: Scope, leaves: readonly Term[], bindings: number): Query {
  if (bindings === 0) {
    const [S, T, U] = relatedTypes(choose, scope, leaves, choose.size);
    return { kind: "ask", S, T, U };
  }
  const name = `y${bindings}`;
  const assume = (type: Term, value: Term | undefined, inner: Scope, known = leaves): Query => ({
    kind: "assume",
    name,
    value,
    type,
    rest: query(choose, inner, known, bindings - 1),
  });
  const withInteger = [...scope, { name, intent: anyInt }];
  const withType = [...leaves, ref(name)];
  return choose.oneOf<Query>(
    [2, () => assume(Int, undefined, withInteger)],
    [3, () => assume(plainType(choose, anyRange(choose, scope)), undefined, withInteger)],
    [1, () => assume(Int, num(choose.below(3)), withInteger)],
    [1, () => assume(refine("d", Unit, condition(choose, scope)), undefined, scope)],
    [0.5, () => assume(Star, undefined, scope, withType)],
    [1, () => assume(Star, plainType(choose, anyIntent(choose, scope, 1)), scope, withType)],
    [choose.feature("Dynamic", 0.5), () => assume(Dynamic, undefined, scope)],
  );
}

/** Questions `E ⊢ S <: T <: U` whose environment and types are well formed. */
export const subtypingQueries: Generator<Query> = (choose) => query(choose, [], [], choose.below(4));
