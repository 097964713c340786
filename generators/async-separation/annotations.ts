import {
  arrow,
  base,
  type Full,
  forall,
  full,
  literal,
  type Operator,
  permission,
  pointsTo,
  promise,
  type Refinement,
  type Resources,
  reference,
  type Type,
} from "../../calculi/async-separation/syntax.ts";
import { type Id, idsOf, type Named, type Owned, type Range, type Shape, type Signature } from "./shapes.ts";
import type { World } from "./world.ts";

export function compared(operator: Operator, right: Refinement): Refinement {
  return { kind: "binary", operator, left: { kind: "nu" }, right };
}

export function rangeType({ low, high }: Range): Type {
  const limit = (operator: Operator, n: number): Refinement[] =>
    Number.isFinite(n) ? [compared(operator, literal(BigInt(n)))] : [];
  const [left, right] = low === high ? limit("=", low) : [...limit("≥", low), ...limit("≤", high)];
  return base("int", left && right ? { kind: "binary", operator: "∧", left, right } : left);
}

/** How a name is written where it is bound by ∀ or N. */
export const boundName = (id: Id): string => `m${id}`;

function namedIn(shape: Shape): Named[] {
  if (shape.kind === "int") return [];
  return shape.kind === "cell" ? [shape] : [shape, ...namedIn(shape.result)];
}

/** Writes the types of one function. An outer name is written as a variable that has it. */
export class Annotations {
  private readonly world: World;
  private readonly firstOwn: Id;

  constructor(world: World, firstOwn = world.nextId) {
    this.world = world;
    this.firstOwn = firstOwn;
  }

  name(id: Id): string {
    if (id >= this.firstOwn) return boundName(id);
    this.world.mentioned.push(id);
    return this.world.nameOf(id) ?? this.world.choose.giveUp();
  }

  type(shape: Shape): Type {
    if (shape.kind === "int") return rangeType(shape);
    const name = this.name(shape.id);
    return shape.kind === "cell"
      ? reference(name, rangeType(shape.bound))
      : promise(name, this.type(shape.result));
  }

  resources(owned: Owned): Resources {
    const { world } = this;
    const η = [...owned].map(([id, held]) =>
      held.kind === "int"
        ? pointsTo(this.name(id), rangeType(held))
        : permission(this.name(id), this.resources(held.holds)),
    );
    if (η.length === 0 || world.named().length === 0 || !world.slips("separation", 0.3)) return η;
    const copy = structuredClone(world.choose.pick(η));
    return [
      ...η,
      world.choose.chance(0.5) ? permission(world.choose.pick(world.named()).name, [copy]) : copy,
    ];
  }

  result({ params, result, post }: Signature): Full {
    const isFresh = (id: Id): boolean => id >= this.firstOwn && !params.some((param) => param.id === id);
    const weak = namedIn(result).flatMap((shape) => (shape.kind === "cell" && shape.weak ? shape.id : []));
    const fresh = [...new Set([...namedIn(result).map(({ id }) => id), ...idsOf(post)])].filter(isFresh);
    const namesThatAre = (isWeak: boolean): string[] =>
      fresh.filter((id) => weak.includes(id) === isWeak).map(boundName);
    return full(this.type(result), this.resources(post), namesThatAre(false), namesThatAre(true));
  }

  signature(signature: Signature): Type {
    const { params, domain, pre, mentions } = signature;
    const { world } = this;
    return params.reduceRight(
      (inner: Type, param, index) => {
        const apart = world.slips("aliasing", 0.2)
          ? []
          : [...mentions, ...params.slice(0, index).map(({ id }) => id)];
        const body = arrow("_", this.type(param), [], full(inner));
        return forall(
          boundName(param.id),
          param.kind === "cell" && param.weak,
          apart.map((id) => this.name(id)),
          body,
        );
      },
      arrow("_", rangeType(domain), this.resources(pre), this.result(signature)),
    );
  }
}
