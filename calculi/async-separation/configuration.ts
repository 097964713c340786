// §3.3 only sketches how a configuration is typed, so this is ours. Ownership is carried from step to
// step, which gives each strong cell and each permission exactly one owner. All types are derived afresh.
import { defined, Env, metafunction, reject, type Step } from "../../kernel/index.ts";
import { type Binding, type Context, emptyContext, Supply } from "./context.ts";
import { showFull, showTerm, showType } from "./printer.ts";
import { allTasks, awaitedBy, mainTask, type State, type Store, type Task } from "./store.ts";
import { subFull, subtype } from "./subtyping.ts";
import {
  type Full,
  freeIn,
  full,
  permission,
  pointsTo,
  promise,
  type Resource,
  reference,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";
import { boundFor } from "./typing.ts";
import { typing, valueTyping } from "./value-typing.ts";

/** For each task, the cells that it owns and the tasks that it may wait for. */
type Ownership = ReadonlyMap<string, readonly string[]>;

export interface GlobalTyping {
  readonly ownership: Ownership;
  /** γ, for the tasks that nobody has waited for. */
  readonly types: ReadonlyMap<string, Full>;
  /** The address that the last step made, which a name under N may have become. */
  readonly allocated: string | undefined;
  readonly supply: Supply;
}

/** γ and ψ for one configuration. A task's type is derived when it is first needed. */
class Derivation {
  readonly Γ: Context;
  private readonly heap: Store["heap"];
  private readonly tasks: ReadonlyMap<string, Task>;
  private readonly ownership: Ownership;
  private readonly derived = new Map<string, Full | "in progress">();

  constructor(configuration: State, ownership: Ownership, supply: Supply) {
    this.heap = configuration.state.heap;
    this.tasks = allTasks(configuration);
    this.ownership = ownership;
    const χ = [...this.heap.keys(), ...this.tasks.keys()].map((id): [string, Binding] => [
      id,
      { name: supply.declare(id, this.heap.get(id)?.weak ?? false) },
    ]);
    this.Γ = { ...emptyContext(supply), bindings: Env.of(χ), typeOfAddress: (id) => this.typeOfAddress(id) };
  }

  typeOfTask(p: string, used = new Set<string>()): Full {
    const known = this.derived.get(p);
    if (known === "in progress") return reject(`the type of ${p} depends on itself`);
    if (known) return known;
    this.derived.set(p, "in progress");
    const η = (this.ownership.get(p) ?? []).map((id) => this.resourceFor(id));
    const φ = typing(defined("p ∈ dom P", this.tasks.get(p)).term, { ...this.Γ, used }, η);
    this.derived.set(p, φ);
    return φ;
  }

  checkHeap(): void {
    for (const ℓ of this.heap.keys()) {
      if (!subtype(this.contentOf(ℓ), this.boundOf(ℓ), this.Γ))
        reject(`the content of ${ℓ} is not below the bound of its reference`);
    }
  }

  private contentOf(ℓ: string): Type {
    return valueTyping(defined("ℓ ∈ dom H", this.heap.get(ℓ)).value, this.Γ);
  }

  private boundOf(ℓ: string): Type {
    const bound = this.heap.get(ℓ)?.bound;
    return boundFor(bound, bound ?? this.contentOf(ℓ), this.Γ);
  }

  private typeOfAddress(id: string): Type {
    return this.heap.has(id) ? reference(id, this.boundOf(id)) : promise(id, this.typeOfTask(id).type, true);
  }

  private resourceFor(id: string): Resource {
    return this.heap.has(id)
      ? pointsTo(id, this.contentOf(id))
      : permission(id, this.typeOfTask(id).post, true);
  }
}

const isAddress = (name: string): boolean => name.includes("#");

/** φ, with N binding each of its names that `isBound`. */
function closed({ type, post }: Full, isBound: (name: string) => boolean, supply: Supply): Full {
  const Ξ = [...freeIn(full(type, post))].filter(isBound);
  return full(
    type,
    post,
    Ξ.filter((name) => !supply.isWeak(name)),
    Ξ.filter((name) => supply.isWeak(name)),
  );
}

function typeWith(
  configuration: State,
  ownership: Ownership,
  supply: Supply,
  allocated?: string,
): GlobalTyping {
  const derivation = new Derivation(configuration, ownership, supply);
  derivation.checkHeap();
  const types = [...ownership.keys()].map((p): [string, Full] => [
    p,
    closed(derivation.typeOfTask(p), (name) => !isAddress(name), supply),
  ]);
  return { ownership, types: new Map(types), allocated, supply };
}

export const typeInitially = (start: State): GlobalTyping =>
  typeWith(start, new Map([[mainTask, []]]), new Supply());

function onlySwitches(from: State, to: State): boolean {
  const [before, after] = [allTasks(from), allTasks(to)];
  return (
    from.state.heap === to.state.heap && [...after].every(([p, { term }]) => before.get(p)?.term === term)
  );
}

/** Types the configuration after a step, once the step has moved its resources. */
export function typeAfter(step: Step<Term, Store>, before: GlobalTyping, from: State): GlobalTyping {
  if (onlySwitches(from, step)) return before;
  const { active, heap, tasks } = from.state;
  const ownership = new Map(before.ownership);
  const owned = ownership.get(active) ?? [];
  const ℓ = [...step.state.heap.keys()].find((id) => !heap.has(id));
  const child = [...step.state.tasks.keys()].find((id) => id !== active && !tasks.has(id));
  const awaited = awaitedBy(from.term);

  if (ℓ !== undefined && !step.state.heap.get(ℓ)?.weak) ownership.set(active, [...owned, ℓ]);
  if (child !== undefined) {
    const used = new Set<string>();
    new Derivation(step, new Map(ownership).set(child, owned), before.supply).typeOfTask(child, used);
    ownership.set(
      child,
      owned.filter((id) => used.has(id)),
    );
    ownership.set(active, [...owned.filter((id) => !used.has(id)), child]);
  }
  if (awaited !== undefined) {
    if (!owned.includes(awaited)) reject(`${active} has no permission to wait for ${awaited}`);
    if (!tasks.get(awaited)?.done) reject(`${awaited} has not finished with its resources`);
    ownership.set(
      active,
      owned.flatMap((id) => (id === awaited ? (ownership.get(id) ?? []) : id)),
    );
    ownership.delete(awaited);
  }
  return typeWith(step, ownership, before.supply, ℓ ?? child);
}

/** Each task still has its type, by T-SUBTYPE, once a name under N has become the new address. */
export function specialises(after: GlobalTyping, before: GlobalTyping): boolean {
  const { allocated, supply } = after;
  return (
    after === before ||
    [...after.types].every(([p, φ]) => {
      const earlier = before.types.get(p);
      const general = closed(φ, (name) => name === allocated || !isAddress(name), supply);
      return (
        earlier === undefined ||
        syntax.equal(general, earlier) ||
        subFull(general, earlier, emptyContext(supply))
      );
    })
  );
}

export function showGlobalTyping({ types }: GlobalTyping): string {
  return [...types].map(([p, φ]) => `${p} : ${showFull(φ)}`).join("; ");
}

/** The part of γ that is about cells. */
export function cellBounds({ heap }: Store): Map<string, string> {
  return new Map(
    [...heap].map(([ℓ, { weak, bound }]) => [
      `γ(${ℓ})`,
      `${weak ? "weak " : ""}ref_${ℓ} ${bound ? showType(bound) : "_"}`,
    ]),
  );
}

/** What Theorem 1 says that a step only extends. It prints (γ, ψ), and ψ gives a cell its precise type. */
export const extendedByStep = metafunction(
  "▷ in Theorem 1",
  { from: "Theorem 1" },
  (store: Store): Map<string, string> => {
    const facts = cellBounds(store);
    for (const [ℓ, { weak, value }] of store.heap)
      if (!weak && value.kind === "int") facts.set(`ψ(${ℓ})`, `{ν = ${showTerm(value)}}`);
    return facts;
  },
);
