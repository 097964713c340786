// Type environments, and their embedding into the logic (§3.2).
import { Env, metafunction, type Node, reject } from "../../kernel/index.ts";
import { applyKappa, type Formula, logic, type Sort, sortOf } from "../../kernel/logic/index.ts";
import { type BaseType, isTrue, type Operator, openArrows, type Term, type Type } from "./syntax.ts";

export type Binding =
  { readonly role: "variable" | "refinement"; readonly type: Type } | { readonly role: "type" };

/** Something known. It is embedded when a VC first needs it. */
export type Fact = (Γ: Context) => Formula;

/** What sets one run of the checker apart from the plain one. */
export interface Mode {
  /** Takes each VC, in place of the solver. */
  collect?(hypotheses: readonly Formula[], goal: Formula, at: Node): void;
  /** Learns of a κ, with the types of the parameters of its π. Without it, a κ is rejected. */
  declare?(id: number, domains: readonly Type[], args: readonly Formula[], Γ: Context): void;
  /** What a variable of function type adds to ⟦Γ⟧. In the paper, nothing. */
  factOfFunction?(name: string, type: Type): Fact | undefined;
}

interface Facts {
  readonly last: Fact;
  readonly earlier: Facts | undefined;
}

/** Γ. It never binds a name twice: the rules rename a binder that would. */
export class Context {
  readonly mode: Mode;
  private readonly bindings: Env<Binding>;
  private readonly facts: Facts | undefined;

  constructor(mode: Mode = {}, bindings = Env.empty<Binding>(), facts?: Facts) {
    this.mode = mode;
    this.bindings = bindings;
    this.facts = facts;
  }

  readonly has = (name: string): boolean => this.lookup(name) !== undefined;

  lookup(name: string): Binding | undefined {
    return this.bindings.lookup(name);
  }

  typeOf(name: string, role: "variable" | "refinement" = "variable"): Type | undefined {
    const binding = this.lookup(name);
    return binding?.role === role ? binding.type : undefined;
  }

  declare(name: string, binding: Binding): Context {
    return new Context(this.mode, this.bindings.extend(name, binding), this.facts);
  }

  extend(x: string, type: Type): Context {
    const fact = type.kind === "base" ? factOf(x, type) : this.mode.factOfFunction?.(x, type);
    return this.declare(x, { role: "variable", type }).assuming(fact);
  }

  assuming(fact: Fact | undefined): Context {
    return fact ? new Context(this.mode, this.bindings, { last: fact, earlier: this.facts }) : this;
  }

  /** ⟦Γ⟧, as a list. */
  hypotheses(): Formula[] {
    const found: Formula[] = [];
    for (let facts = this.facts; facts; facts = facts.earlier) found.push(facts.last(this));
    return found.reverse();
  }
}

export const sortOfType = ({ base }: BaseType): Sort => (base.kind === "tvar" ? base.name : base.kind);

/** `r[x/v]`, for x : {v:b | r}. */
export const assumption = metafunction(
  "⟦x : t⟧",
  { from: "§3.2" },
  (x: string, t: BaseType, Γ: Context): Formula => refinementAt(t, x, Γ),
);

export function factOf(x: string, t: Type): Fact | undefined {
  if (t.kind !== "base" || isTrue(t.r)) return undefined;
  let formula: Formula | undefined;
  return (Γ) => {
    formula ??= assumption(x, t, Γ);
    return formula;
  };
}

export function refinementAt(t: BaseType, x: string, Γ: Context): Formula {
  const formula = embed(t.r, Γ, Env.empty<Formula>().extend(t.v, logic.variable(x, sortOfType(t))));
  return formula && sortOf(formula) === "Bool" ? formula : reject("the VC is well sorted");
}

/** The uninterpreted predicate that stands for π. */
export const symbolOf = metafunction(
  "⟦π⟧",
  { from: "§2.1" },
  (π: string, _sorts: readonly Sort[]): string => π,
);

export const kappaName = (id: number): string => `κ#${id}`;

/** The sort of the operands, where an operator fixes it, and the operator's meaning. */
const operators: Record<Operator, readonly [Sort | undefined, (a: Formula, b: Formula) => Formula]> = {
  "+": ["Int", logic.add],
  "-": ["Int", logic.subtract],
  "<": ["Int", logic.less],
  "≤": ["Int", logic.atMost],
  "=": [undefined, logic.equal],
  "∧": ["Bool", logic.and],
  "∨": ["Bool", logic.or],
  "⇒": ["Bool", logic.implies],
};

/** The sorts of the parameters of a π of type t, if t is `b₁ → … → bₙ → Bool`. */
export function parameterSorts(t: Type): Sort[] | undefined {
  const { domains, result } = openArrows(t);
  if (result.kind !== "base" || result.base.kind !== "Bool") return undefined;
  return domains.every((domain) => domain.kind === "base") ? domains.map(sortOfType) : undefined;
}

/** ⟦r⟧, or undefined if r is not a well-sorted term of the logic. `local` names come before those of Γ. */
export function embed(r: Term, Γ: Context, local = Env.empty<Formula>()): Formula | undefined {
  const embedAll = (terms: readonly Term[]): Formula[] | undefined => {
    const formulas = terms.map((term) => embed(term, Γ, local));
    return formulas.every((formula) => formula !== undefined) ? formulas : undefined;
  };
  const abstract = (π: string, terms: readonly Term[]): Formula | undefined => {
    const type = local.lookup(π) ? undefined : Γ.typeOf(π, "refinement");
    const sorts = type && parameterSorts(type);
    const args = embedAll(terms);
    if (!sorts || !args || args.map(sortOf).join() !== sorts.join()) return undefined;
    return logic.call(symbolOf(π, sorts), args, "Bool");
  };
  switch (r.kind) {
    case "int":
      return logic.int(r.value);
    case "bool":
      return logic.bool(r.value);
    case "var": {
      const bound = local.lookup(r.name);
      if (bound) return bound;
      const type = Γ.typeOf(r.name);
      return type?.kind === "base" ? logic.variable(r.name, sortOfType(type)) : abstract(r.name, []);
    }
    case "not": {
      const operand = embed(r.operand, Γ, local);
      return operand && sortOf(operand) === "Bool" ? logic.not(operand) : undefined;
    }
    case "op": {
      const [left, right] = embedAll([r.left, r.right]) ?? [];
      if (!left || !right) return undefined;
      const [sort = sortOf(left), build] = operators[r.operator];
      return sortOf(left) === sort && sortOf(right) === sort ? build(left, right) : undefined;
    }
    case "app": {
      const args: Term[] = [];
      let head: Term = r;
      for (; head.kind === "app"; head = head.fun) args.unshift(head.arg);
      return head.kind === "var" ? abstract(head.name, args) : undefined;
    }
    case "kappa": {
      const args = embedAll(r.args);
      return args && applyKappa(kappaName(r.id), args);
    }
    default:
      return undefined;
  }
}

/** `Γ, x̄:b̄ ⊢ r : Bool` */
export function isFormula(
  r: Term,
  Γ: Context,
  parameters: readonly { name: string; type: Type }[] = [],
): boolean {
  let local = Env.empty<Formula>();
  for (const { name, type } of parameters) {
    if (type.kind !== "base") return false;
    local = local.extend(name, logic.variable(name, sortOfType(type)));
  }
  const formula = embed(r, Γ, local);
  return formula !== undefined && sortOf(formula) === "Bool";
}
