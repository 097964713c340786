import { isRef, type RefType, type Type } from "../../calculi/ft/syntax.ts";
import type { Node } from "../../kernel/index.ts";
import { Block, type Move, pickAccess, type Setting, typeAt } from "./block.ts";

/** How often a move ignores the types and lets the judge decide. Only so can a lax rule be seen. */
const daring = 0.12;

export function annotation<X extends Node>({ style, choose }: Setting<X>, T: Type): Type | X {
  return style.annotate?.(T, choose) ?? T;
}

/** A type that might be split off `T`, or that `T` might be weakened to. */
export function partOf<X extends Node>(
  setting: Setting<X>,
  T: RefType,
  pure: number,
  shared: number,
  full: number,
): RefType {
  const { choose, outline } = setting;
  const state = choose.chance(0.25) ? choose.pick(outline.above(T.state)) : T.state;
  const bold = choose.chance(daring);
  const access = pickAccess(
    choose,
    pure,
    bold || T.access !== "pure" ? shared : 0,
    bold || T.access === "full" ? full : 0,
  );
  const keepsGuarantee =
    outline.extends(state, T.guarantee) && !choose.chance(T.access === "full" ? 0.4 : 0.2);
  return keepsGuarantee ? { ...T, access, state } : typeAt(setting, access, state);
}

/** References that are likelier to expose a fault: those with aliases, and those whose type or object has just changed. */
const interest = <X extends Node>(block: Block<X>, x: string): number =>
  (block.isBystander(x) ? 8 : block.aliasesOf(x).length > 0 ? 4 : 1) * (block.justLent(x) ? 4 : 1);

export function create<X extends Node>(block: Block<X>): boolean {
  const { choose, outline } = block.setting;
  const withMethods = outline.names.filter((C) => outline.methodsOf(C).length > 0);
  const declared = outline.names.slice(outline.names.length > 1 ? 1 : 0);
  return (
    block.create(choose.pick(withMethods.length > 0 && choose.chance(0.8) ? withMethods : declared)) !==
    undefined
  );
}

export function alias<X extends Node>(block: Block<X>): boolean {
  const picked = block.pick((x, T) => (T.access === "pure" ? 1 : 4) * (block.isBystander(x) ? 2 : 1));
  if (picked === undefined) return false;
  const [name, T] = picked;
  const type = annotation(block.setting, partOf(block.setting, T, 5, 3, 1.5));
  return block.emit({ kind: "var", name }, type, block.referentOf(name)) !== undefined;
}

export function update<X extends Node>(block: Block<X>): boolean {
  const { choose, outline } = block.setting;
  const bold = choose.chance(daring);
  const picked = block.pick((x, T) => (bold || T.access !== "pure" ? interest(block, x) ** 2 : 0));
  if (picked === undefined) return false;
  const [target, T] = picked;
  const referent = block.referentOf(target);
  const others = (bold ? outline.names : outline.below(T.guarantee)).filter((C) => C !== referent.state);
  const state = others.length === 0 || choose.chance(0.05) ? T.state : choose.pick(others);
  const args = block.argumentsFor(state);
  if (!args || !block.emit({ kind: "update", target, state, args })) return false;
  Object.assign(referent, { state, changedBy: target });
  return true;
}

function pickField<X extends Node>(block: Block<X>) {
  const { choose, outline } = block.setting;
  const picked = block.pick((x, T) => (outline.fieldsOf(T.state).length > 0 ? interest(block, x) : 0));
  return picked && { target: picked[0], declared: choose.pick(outline.fieldsOf(picked[1].state)) };
}

export function read<X extends Node>(block: Block<X>): boolean {
  const picked = pickField(block);
  return !!picked && !!block.emit({ kind: "field", target: picked.target, field: picked.declared.name });
}

export function swap<X extends Node>(block: Block<X>): boolean {
  const picked = pickField(block);
  const arg = picked && block.obtain(picked.declared.type);
  return (
    !!picked &&
    !!arg &&
    !!block.emit({ kind: "swap", target: picked.target, field: picked.declared.name, arg })
  );
}

/** A call, on `receiver` if one is given. */
export function call<X extends Node>(block: Block<X>, receiver?: string): boolean {
  const { choose, outline, style } = block.setting;
  const picked = block.pick((x, T) =>
    (receiver ?? x) === x && outline.methodsOf(T.state).length > 0
      ? interest(block, x) * (T.access === "pure" ? 1 : 2)
      : 0,
  );
  if (picked === undefined) return false;
  const [target, T] = picked;
  const offered = outline
    .methodsOf(T.state)
    .filter((M) => choose.chance(daring) || block.after(target, M.receiver.input));
  if (offered.length === 0) return false;
  const { name: method, transitions, receiver: own } = choose.pick(offered);
  // Forgetting the receiver's class makes the method that is checked differ from the one that runs.
  if (isRef(own.input) && own.input.state !== T.state && style.asserts !== false && choose.chance(0.4)) {
    block.emit({ kind: "assert", type: { ...T, state: own.input.state }, target, source: undefined });
  }
  const args = block.obtainAll(
    transitions.map(({ input }) => input),
    [target],
  );
  if (!args || !block.emit({ kind: "invoke", target, method, args })) return false;
  if (isRef(own.input) && own.input.access !== "pure" && isRef(own.output)) {
    Object.assign(block.referentOf(target), { state: own.output.state, changedBy: target });
  }
  return true;
}

/** Mostly an assert that will pass. In a method, whose callers are unknown, more of them are guesses. */
export function assert<X extends Node>(block: Block<X>): boolean {
  const { choose, outline, style } = block.setting;
  const picked = block.pick((x) => interest(block, x));
  if (picked === undefined) return false;
  const [target, T] = picked;
  const guess = !style.truthful && choose.chance(block.Δ.has("this") ? 0.45 : 0.1);
  const known = style.truthful ? T.state : block.referentOf(target).state;
  const states = outline.below(T.guarantee).filter((C) => guess !== outline.extends(known, C));
  const state = states.length === 0 ? T.state : choose.pick(states);
  return !!block.emit({ kind: "assert", type: { ...T, state }, target, source: undefined });
}

export function hold<X extends Node>(block: Block<X>): boolean {
  const { setting } = block;
  const picked = block.pick((x, T) => interest(block, x) * (T.access === "pure" ? 1 : 3));
  if (picked === undefined) return false;
  const [target, T] = picked;
  const type = partOf(setting, T, 2, 2, 3);
  const Δ = block.after(target, type);
  if (Δ === undefined) return false;
  const inner = new Block(setting, Δ, block);
  // Lending a reference to a method is what hold is for.
  const called = setting.choose.chance(0.7) && inner.attempt(() => call(inner, target));
  inner.extend(setting.choose.between(called ? 0 : 1, called ? 1 : 2));
  return !!block.emit({ kind: "hold", target, type, body: inner.close() });
}

/** A let in the bound position of a let, whose variables go out of scope early. */
export function nest<X extends Node>(block: Block<X>): boolean {
  return !!block.emit(new Block(block.setting, block.Δ, block).extend(2).close());
}

/** FT's moves. The weights lean towards making an alias, changing the object, and then using the alias. */
export function staticMoves<X extends Node>(block: Block<X>): [number, Move<X>][] {
  const { choose, outline } = block.setting;
  const { references, depth } = block;
  if (references.length === 0) return [[1, create]];
  const sharedWriters = references.filter(([x, T]) => T.access !== "pure" && block.aliasesOf(x).length > 0);
  const unchanged = sharedWriters.some(([x]) => block.referentOf(x).changedBy === undefined);
  const hasFields = references.some(([, T]) => outline.fieldsOf(T.state).length > 0);
  const hasMethods = references.some(([, T]) => outline.methodsOf(T.state).length > 0);
  const asserts = block.setting.style.asserts ?? true;
  const justCalled = references.some(([x]) => block.justLent(x));
  const inMethod = block.Δ.has("this");
  return [
    [sharedWriters.length > 0 || inMethod || depth > 0 ? 2 : 14, alias],
    [unchanged ? 12 : inMethod ? 5 : 2, update],
    [1, create],
    [hasFields ? choose.feature("read", 4) : 0, read],
    [hasFields ? choose.feature("swap", 2) : 0, swap],
    [hasMethods ? 7 : 0, call],
    [asserts ? choose.feature("assert", inMethod || justCalled ? 9 : 2) : 0, assert],
    [asserts && depth < 2 ? choose.feature("hold", inMethod ? 1.5 : 5) : 0, hold],
    [depth < 1 ? choose.feature("nest", 0.5) : 0, nest],
  ];
}
