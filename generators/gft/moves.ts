import { isRef, type RefType, ref, root, Void } from "../../calculi/ft/syntax.ts";
import { Dyn, isDyn, type Type } from "../../calculi/gft/syntax.ts";
import type { Node } from "../../kernel/index.ts";
import { Block, type Move, pickAccess, typeAt } from "../ft/block.ts";
import { alias, staticMoves, update } from "../ft/moves.ts";

// Dyn accepts anything, so the hard part is to get past the checks. These moves steer by what the block
// believes about each object, and now and then ignore it, so that every check also fails.

type Gradual = Block<Dyn>;

const reckless = (block: Gradual): boolean => block.setting.choose.chance(0.1);

const dynamics = (block: Gradual): string[] => [...block.Δ].filter(([, T]) => isDyn(T)).map(([x]) => x);

/** The permissions that other variables are known to hold to the object of `x`. */
const rivalsOf = (block: Gradual, x: string): RefType[] =>
  block
    .aliasesOf(x)
    .map((y) => block.Δ.get(y))
    .filter(isRef);

/** The class of the object of `x`, or a guess. */
function stateOf(block: Gradual, x: string): string {
  const { choose, outline } = block.setting;
  return block.referentOf(x).state || choose.pick(outline.names);
}

/** A Dyn variable for which `suits` holds, unless the move is to be reckless. */
function pickDynamic(block: Gradual, suits: (x: string, state: string) => boolean): string | undefined {
  const all = dynamics(block);
  const fit = reckless(block)
    ? all
    : all.filter((x) => block.referentOf(x).state && suits(x, block.referentOf(x).state));
  return fit.length === 0 ? undefined : block.setting.choose.pick(fit);
}

const assertTo = (block: Gradual, target: string, type: Type): boolean =>
  !!block.emit({ kind: "assert", type, target, source: undefined });

/** Has the other references give up whatever `blocks`, so that a check can pass. */
function clearWay(block: Gradual, x: string, blocks: (rival: RefType) => boolean): void {
  if (reckless(block)) return;
  for (const y of block.aliasesOf(x)) {
    const T = block.Δ.get(y);
    if (!isRef(T) || !blocks(T)) continue;
    const weakest = ref("pure", root, T.state);
    assertTo(block, y, block.setting.choose.chance(0.6) ? weakest : Dyn);
  }
}

function makeRoomFor(block: Gradual, x: string, wanted: Type): void {
  if (!isRef(wanted)) return;
  const { outline } = block.setting;
  clearWay(block, x, ({ access, guarantee }) => {
    if (access === "pure" && outline.extends(wanted.guarantee, guarantee)) return false;
    if (wanted.access === "pure") return !outline.extends(guarantee, wanted.guarantee);
    return access !== "shared" || wanted.access !== "shared" || guarantee !== wanted.guarantee;
  });
}

/** An object to which no permission is out, since its creator's scope has ended. */
function createDynamic(block: Gradual): boolean {
  const { choose, outline } = block.setting;
  const inner = new Block(block.setting, block.Δ, block);
  const rich = outline.names.filter((C) => outline.methodsOf(C).length + outline.fieldsOf(C).length > 0);
  const state = choose.pick(rich.length > 0 && choose.chance(0.85) ? rich : outline.names);
  const name = inner.create(state);
  const alias = name && inner.emit({ kind: "var", name }, Dyn);
  return !!alias && !!block.emit(inner.close(alias), Dyn, { state });
}

function aliasDynamic(block: Gradual): boolean {
  const { choose } = block.setting;
  const name =
    (choose.chance(0.85) ? block.pick(() => 1)?.[0] : undefined) ?? choose.pick([...block.Δ.keys()]);
  return !!block.emit({ kind: "var", name }, Dyn, block.referentOf(name));
}

/** A Dyn variable that holds void, and then a use of it. */
function voidInDisguise(block: Gradual): boolean {
  const { choose } = block.setting;
  const [name] = [...block.Δ].findLast(([, T]) => T.kind === "Void") ?? [];
  const target = name && block.emit({ kind: "var", name }, Dyn);
  if (!target) return false;
  if (choose.chance(0.6)) return assertTo(block, target, Void);
  return !!block.emit({ kind: "field", target, field: "f" }, Dyn);
}

function giveUp(block: Gradual): boolean {
  return assertTo(block, block.setting.choose.pick([...block.Δ.keys()]), Dyn);
}

/** Asks for a static type, by an assert or by binding a Dyn variable at it. */
function claim(block: Gradual): boolean {
  const { choose, outline } = block.setting;
  const x = choose.chance(0.75) ? pickDynamic(block, () => true) : block.pick(() => 1)?.[0];
  if (x === undefined) return false;
  const known = reckless(block) ? choose.pick(outline.names) : stateOf(block, x);
  const state = choose.chance(0.25) ? choose.pick(outline.above(known)) : known;
  const isVoid = choose.chance(block.referentOf(x).state ? 0.06 : 0.4);
  const T = isVoid ? Void : typeAt(block.setting, pickAccess(choose, 3, 2, 2), state);
  makeRoomFor(block, x, T);
  if (!isDyn(block.Δ.get(x)) || choose.chance(0.4)) return assertTo(block, x, T);
  return !!block.emit({ kind: "var", name: x }, T, block.referentOf(x));
}

function updateDynamic(block: Gradual): boolean {
  const { choose, outline } = block.setting;
  const target = pickDynamic(block, (x) => block.aliasesOf(x).length > 0 || choose.chance(0.3));
  if (target === undefined) return false;
  clearWay(block, target, ({ access }) => access === "full");
  const referent = block.referentOf(target);
  const rivals = choose.chance(0.2) ? [] : rivalsOf(block, target);
  const allowed = outline.names.filter(
    (C) => C !== referent.state && rivals.every(({ guarantee }) => outline.extends(C, guarantee)),
  );
  const state = allowed.length > 0 ? choose.pick(allowed) : stateOf(block, target);
  const args = block.argumentsFor(state);
  if (!args || !block.emit({ kind: "update", target, state, args })) return false;
  Object.assign(referent, { state, changedBy: target });
  return true;
}

/** A Dyn variable and a member that its object should have. */
function pickMember<Member>(block: Gradual, membersOf: (C: string) => Member[]) {
  const { choose, outline } = block.setting;
  const target = pickDynamic(block, (_, state) => membersOf(state).length > 0);
  if (target === undefined) return undefined;
  const own = membersOf(stateOf(block, target));
  const members = own.length > 0 ? own : outline.names.flatMap(membersOf);
  return members.length === 0 ? undefined : { target, member: choose.pick(members) };
}

const guessAt = (T: Type) => ({ state: isRef(T) ? T.state : "" });

function readDynamic(block: Gradual): boolean {
  const picked = pickMember(block, (C) => block.setting.outline.fieldsOf(C));
  return (
    !!picked &&
    !!block.emit(
      { kind: "field", target: picked.target, field: picked.member.name },
      Dyn,
      guessAt(picked.member.type),
    )
  );
}

function swapDynamic(block: Gradual): boolean {
  const picked = pickMember(block, (C) => block.setting.outline.fieldsOf(C));
  if (picked === undefined) return false;
  const { target, member } = picked;
  const arg = block.obtain(member.type);
  clearWay(block, target, ({ access }) => access === "full");
  return !!arg && !!block.emit({ kind: "swap", target, field: member.name, arg }, Dyn, guessAt(member.type));
}

function callDynamic(block: Gradual): boolean {
  const picked = pickMember(block, (C) => block.setting.outline.methodsOf(C));
  if (picked === undefined) return false;
  const { target, member } = picked;
  const { input, output } = member.receiver;
  const inputs = member.transitions.map((transition) => transition.input);
  const miscounted = block.setting.choose.chance(0.04);
  const args = block.obtainAll(!miscounted ? inputs : inputs.length > 0 ? inputs.slice(1) : [Dyn], [target]);
  makeRoomFor(block, target, input);
  if (
    !args ||
    !block.emit({ kind: "invoke", target, method: member.name, args }, Dyn, guessAt(member.result))
  )
    return false;
  if (isRef(input) && input.access !== "pure" && isRef(output)) {
    Object.assign(block.referentOf(target), { state: output.state, changedBy: target });
  }
  return true;
}

/** A hold with Dyn on one side: as the held type, or as what the body makes of the variable. */
function holdDynamic(block: Gradual): boolean {
  const { choose } = block.setting;
  const [target, T] = choose.pick([...block.Δ]);
  const type = choose.chance(0.25) ? Dyn : isRef(T) ? { ...T, access: pickAccess(choose, 2, 2, 1) } : T;
  const Δ = block.after(target, type);
  if (Δ === undefined) return false;
  const inner = new Block(block.setting, Δ, block);
  if (choose.chance(0.7)) assertTo(inner, target, Dyn);
  return !!block.emit({ kind: "hold", target, type, body: inner.extend(choose.between(1, 2)).close() });
}

/** An object whose fields share one argument where they can, and then perhaps a swap on it. */
export function createSharing<X extends Node>(block: Block<X>): boolean {
  const { choose, outline } = block.setting;
  const wide = outline.names.filter((C) => outline.fieldsOf(C).length > 1);
  if (wide.length === 0) return false;
  const state = choose.pick(wide);
  const fields = outline.fieldsOf(state);
  const args: string[] = [];
  for (const { type } of fields) {
    const unique = isRef(type) && type.access === "full";
    const x =
      (unique ? undefined : args.find((earlier) => block.after(earlier, type))) ?? block.obtain(type, args);
    if (x === undefined) return false;
    args.push(x);
  }
  const target = block.emit({ kind: "new", state, args });
  if (target === undefined || !choose.chance(0.6)) return target !== undefined;
  const { name: field, type } = choose.pick(fields);
  const arg = block.obtain(type, args);
  return !!arg && !!block.emit({ kind: "swap", target, field, arg });
}

/** Makes an alias, static or Dyn, and changes the object through one of its references. */
function changeUnderAlias(block: Gradual): boolean {
  const { choose } = block.setting;
  const [aliasing, updating] = choose.pick([
    [alias, update],
    [aliasDynamic, update],
    [aliasDynamic, updateDynamic],
  ] as const);
  return aliasing(block) && updating(block);
}

export function gradualMoves(block: Gradual): [number, Move<Dyn>][] {
  const { choose, style } = block.setting;
  if (block.Δ.size === 0) return [...staticMoves(block), [0.5, createDynamic]];
  const some = dynamics(block).length > 0 ? 1 : 0;
  const unchanged = dynamics(block).some(
    (x) => block.aliasesOf(x).length > 0 && block.referentOf(x).changedBy === undefined,
  );
  const changed = [...block.Δ.keys()].some((x) => block.isBystander(x));
  const holds = style.asserts !== false && block.depth < 2;
  return [
    ...staticMoves(block),
    [changed || block.depth > 0 || block.Δ.has("this") ? 1 : 50, changeUnderAlias],
    [some ? 1.5 : 8, aliasDynamic],
    [block.depth < 1 ? 1 : 0, createDynamic],
    [1, giveUp],
    [choose.feature("void in Dyn", 1), voidInDisguise],
    [block.references.length === 0 ? 14 : choose.feature("claim", some ? 6 : 2), claim],
    [some * (unchanged ? 14 : 2), updateDynamic],
    [some * choose.feature("dynamic read", 3), readDynamic],
    [some * choose.feature("dynamic swap", 4), swapDynamic],
    [some * 12, callDynamic],
    [holds ? choose.feature("dynamic hold", 2) : 0, holdDynamic],
    [choose.feature("sharing", 2), createSharing],
  ];
}
