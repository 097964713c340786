import {
  acc,
  binary,
  conditional,
  conjunction,
  type Expr,
  type Formula,
  imprecise,
  instance,
  int,
  nil,
  not,
  precise,
  pure,
  read,
  type Spec,
  truth,
  use,
} from "../../calculi/gradual-c0/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { cellsOf, keyOf, link, type Part, type Place, type Shape, type World } from "./world.ts";

export const exprOf = ({ name, field }: Place): Expr => (field ? read(use(name), field) : use(name));

export const smallValue = (choose: Choices): number => choose.below(3);

/** A Boolean that is true when `e` has the given value. */
export function hint(choose: Choices, e: Expr, value: number): Expr {
  return choose.oneOf<Expr>(
    [3, () => binary(e, "==", int(value))],
    [1, () => binary(e, ">=", int(value))],
    [1, () => binary(e, "<", int(value + 1))],
    [1, () => binary(e, "!=", int(value + 1))],
    [0.5, () => not(binary(binary(e, "<", int(value)), "||", binary(e, ">", int(value + 1))))],
    [0.5, () => binary(binary(e, "<=", int(value)), "&&", binary(e, ">", int(value - 1)))],
  );
}

function conjunctsOf(choose: Choices, part: Part): Formula[] {
  if (part.kind === "folded") return [instance(part.shape.predicate, [use(part.name)])];
  const { place, value, exact } = part;
  const access = place.field ? [acc(use(place.name), place.field)] : [];
  if (value === undefined) return access;
  return [
    ...access,
    pure(exact ? binary(exprOf(place), "==", int(value)) : hint(choose, exprOf(place), value)),
  ];
}

/** The parts as conjuncts. The later ones may stand under a condition on an earlier one, which changes nothing. */
export function conjuncts(choose: Choices, parts: readonly Part[]): Formula[] {
  const [first, ...rest] = parts;
  if (first === undefined) return [];
  const own = conjunctsOf(choose, first);
  if (
    first.kind === "folded" ||
    first.place.field === link ||
    !choose.chance(choose.feature("conditionals", 0.15))
  )
    return [...own, ...conjuncts(choose, rest)];
  const others = (): Formula => conjunction(rest.flatMap((part) => conjunctsOf(choose, part)));
  const test = hint(choose, exprOf(first.place), first.value ?? smallValue(choose));
  return [...own, conditional(test, others(), first.exact ? truth() : others())];
}

/** A loose specification is `?` with some of the conjuncts. */
export function specOf(choose: Choices, all: readonly Formula[], isLoose: boolean): Spec {
  if (!isLoose) return precise(conjunction(all));
  return imprecise(conjunction(choose.chance(0.5) ? all.filter(() => choose.chance(0.6)) : []));
}

export function bodyOf(choose: Choices, { predicate, parts, isRecursive, isLoose }: Shape): Spec {
  const tail = read(use("x"), link);
  const recursion = conditional(binary(tail, "==", nil()), truth(), instance(predicate, [tail]));
  return specOf(choose, [...conjuncts(choose, parts), ...(isRecursive ? [recursion] : [])], isLoose);
}

export function withValue(choose: Choices, place: Place, value: number | undefined): Part {
  if (value === undefined || !choose.chance(0.7)) return { kind: "place", place };
  return { kind: "place", place, value, exact: !choose.chance(0.3) };
}

/** Any separate permissions on one object. */
export function inventParts(
  choose: Choices,
  name: string,
  fields: readonly string[],
  shapes: readonly Shape[],
): Part[] {
  const folded: Part[] =
    shapes.length > 0 && choose.chance(0.6) ? [{ kind: "folded", name, shape: choose.pick(shapes) }] : [];
  const free = fields.filter((field) => !cellsOf(folded).includes(`${name}.${field}`));
  const chosen = free.filter(() => choose.chance(folded.length > 0 ? 0.15 : 0.45));
  return [...folded, ...chosen.map((field) => withValue(choose, { name, field }, smallValue(choose)))];
}

/** Some of what a world holds, on the given variables. */
export function describe(choose: Choices, world: World, names: readonly string[], share: number): Part[] {
  const places = [...world.integers.map((name) => ({ name })), ...world.cells()].filter(
    (place) => names.includes(place.name) && world.canRead(place) && choose.chance(share),
  );
  return [
    ...places.map((place) => withValue(choose, place, world.known.get(keyOf(place)))),
    ...world.folded.filter(({ name }) => names.includes(name) && choose.chance(share)),
  ];
}
