// Symbolic states (§3.2.2), and what one verification gathers across its paths.
import { Env, metafunction } from "../../../kernel/index.ts";
import { logic, sortOf } from "../../../kernel/logic/index.ts";
import type { BranchCondition, Check, Origin, Phase } from "../checks.ts";
import type { Expr, Formula, Method, Predicate } from "../syntax.ts";
import type { Declarations } from "../typing.ts";
import { Path } from "./path.ts";
import type { Term } from "./terms.ts";

/** A snapshot δ. `first`, `second` and `value` are total: a part that was never given is unknown, but fixed. */
export class Snapshot {
  private left: Snapshot | undefined;
  private right: Snapshot | undefined;
  private readonly values: Term[] = [];

  static pair(first: Snapshot, second: Snapshot): Snapshot {
    const pair = new Snapshot();
    pair.left = first;
    pair.right = second;
    return pair;
  }

  static of(value: Term): Snapshot {
    const leaf = new Snapshot();
    leaf.values.push(value);
    return leaf;
  }

  get first(): Snapshot {
    this.left ??= new Snapshot();
    return this.left;
  }

  get second(): Snapshot {
    this.right ??= new Snapshot();
    return this.right;
  }

  value(sort: string, fresh: () => Term): Term {
    const known = this.values.find((value) => sortOf(value) === sort);
    if (known) return known;
    const made = fresh();
    this.values.push(made);
    return made;
  }
}

export interface FieldChunk {
  readonly kind: "field";
  readonly name: string;
  readonly receiver: Term;
  readonly value: Term;
}

export interface PredicateChunk {
  readonly kind: "predicate";
  readonly name: string;
  readonly args: readonly Term[];
  readonly snapshot: Snapshot;
}

export type Chunk = FieldChunk | PredicateChunk;
export type Heap = readonly Chunk[];

/** A Boolean that was consumed, with the conjuncts that were left to run time. */
export interface Obligation {
  readonly π: Path;
  readonly goal: Term;
  readonly residual: readonly Term[];
}

export class Verification {
  readonly declarations: Declarations;
  /** 𝔑. A check joins it at once, and leaves it if its path fails. */
  readonly checks: Check[] = [];
  readonly obligations: Obligation[] = [];
  readonly unit = new Snapshot();
  /** Whether the facts of some path came to contradict each other. */
  hasDeadPath = false;
  /** Whether some path was to hold one predicate instance twice, which ⊎ forbids even if it claims no field. */
  repeatsInstance = false;
  private readonly versions = new Map<string, number>();

  constructor(declarations: Declarations) {
    this.declarations = declarations;
  }

  /** A new symbolic value, named after what it stands for: x, then x@2, x@3. */
  fresh(name: string, sort: string): Term {
    const version = (this.versions.get(name) ?? 0) + 1;
    this.versions.set(name, version);
    return logic.variable(version === 1 ? name : `${name}@${version}`, sort);
  }

  /** σ₀, with a fresh value for each variable of a declaration. */
  initialState(owner: Method | Predicate): State {
    this.versions.clear();
    const variables = this.declarations.variablesOf(owner);
    return {
      isImprecise: false,
      hOpt: [],
      h: [],
      γ: Env.of(variables.map(([name, type]) => [name, this.fresh(name, type)])),
      π: Path.empty,
      conditions: [],
      origin: { at: owner, phase: "produce" },
      run: this,
    };
  }
}

/** σ. `hOpt` is the optimistic heap h?. `conditions` and `origin` are the parts of ℛ that belong to a path. */
export interface State {
  readonly isImprecise: boolean;
  readonly hOpt: Heap;
  readonly h: Heap;
  readonly γ: Env<Term>;
  readonly π: Path;
  readonly conditions: readonly BranchCondition[];
  readonly origin: Origin;
  readonly run: Verification;
}

/** success(). A failure is a rejection, so that it can name its premise. */
export type Success = true;
export type Continuation = (σ: State) => Success;

export const success = (): Success => true;

export function from(σ: State, at: Origin["at"], phase: Phase): State {
  return { ...σ, origin: { at, phase } };
}

/** The state that holds nothing but `?`. */
export function withoutHeaps(σ: State): State {
  return { ...σ, isImprecise: true, hOpt: [], h: [] };
}

export const pcAdd = metafunction("pc-add", { from: "Fig. 13" }, (σ: State, t: Term): State => {
  const π = σ.π.with(t);
  σ.run.hasDeadPath ||= π.isInconsistent;
  return π === σ.π ? σ : { ...σ, π };
});

/** pc-push and addbc. No rule pops a frame of π, so we keep it flat. */
export const pcPush = metafunction(
  "pc-push",
  { from: "Fig. 13" },
  (σ: State, test: Expr, t: Term, value: boolean): State => ({
    ...pcAdd(σ, value ? t : logic.not(t)),
    conditions: [...σ.conditions, { origin: σ.origin, test, value }],
  }),
);

export const addCheck = metafunction(
  "addcheck",
  { from: "§3.2.1" },
  ({ conditions, origin, run }: State, location: Expr | Formula, formula: Formula): void => {
    run.checks.push({ conditions, origin, location, formula });
  },
);

export const havoc = metafunction(
  "havoc",
  { from: "§3.2.3" },
  (σ: State, names: readonly string[]): State => {
    let { γ } = σ;
    for (const name of new Set(names))
      γ = γ.extend(name, σ.run.fresh(name, sortOf(γ.lookup(name) ?? logic.true)));
    return { ...σ, γ };
  },
);
