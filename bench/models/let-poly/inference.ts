import { defined, Env, judgment, type Metafunction, metafunction, spendFuel } from "metacheck";
import { namesIn, variableNotIn } from "../common/substitution.ts";
import {
  app,
  arrow,
  int,
  lam,
  mapTypeVars,
  type Term,
  type Type,
  typeOfConstant,
  typeVar,
} from "../common/syntax.ts";
import { isValue, substitute } from "./reduction.ts";

export type Equation = readonly [Type, Type];
type Solution = ReadonlyMap<string, Type>;

/** Without an occurs check, types can grow for ever, so every visit of a variable costs fuel. */
function applyTo(type: Type, lookup: (name: string) => Type | undefined): Type {
  return mapTypeVars(type, (name) => {
    spendFuel();
    return lookup(name);
  });
}

export const occurs: Metafunction<(α: string, T: Type) => boolean> = metafunction(
  "occurs",
  {},
  (α: string, T: Type): boolean => {
    if (T.kind === "arrow") return occurs(α, T.domain) || occurs(α, T.range);
    return T.kind === "typeVar" ? T.name === α : T.kind !== "int" && occurs(α, T.element);
  },
);

export const eliminate = metafunction(
  "eliminate",
  {},
  ([left, right]: Equation, α: string, T: Type): Equation => {
    const lookup = (name: string): Type | undefined => (name === α ? T : undefined);
    return [applyTo(left, lookup), applyTo(right, lookup)];
  },
);

/** As in Redex, `α = α` fails the occurs check. */
function unify([first, ...rest]: readonly Equation[]): Map<string, Type> | undefined {
  if (first === undefined) return new Map();
  spendFuel();
  const [S, T] = first;
  if (S.kind === "typeVar") {
    const solution = occurs(S.name, T)
      ? undefined
      : unify(rest.map((equation) => eliminate(equation, S.name, T)));
    return solution?.set(
      S.name,
      applyTo(T, (name) => solution.get(name)),
    );
  }
  if (T.kind === "typeVar") return unify([[T, S], ...rest]);
  if (S.kind === "arrow")
    return T.kind === "arrow" ? unify([[S.domain, T.domain], [S.range, T.range], ...rest]) : undefined;
  if (S.kind === "int") return T.kind === "int" ? unify(rest) : undefined;
  return T.kind === S.kind ? unify([[S.element, T.element], ...rest]) : undefined;
}

/** A type that is still pending. Each solution is applied to all of them at once. */
interface Pending {
  type: Type;
}

export class Inference {
  private readonly pending: Pending[] = [];
  private variables = 0;

  fresh(): Type {
    return typeVar(`α${++this.variables}`);
  }

  /** Keeps `type` up to date while `infer` runs. */
  holding(type: Type, infer: (held: Pending) => Type): [held: Type, inferred: Type] {
    const held = { type };
    this.pending.push(held);
    const inferred = infer(held);
    this.pending.pop();
    return [held.type, inferred];
  }

  /** Unifies `operator` with `argument → ρ`, and gives the solved ρ. */
  apply(operator: Type, argument: Type): Type {
    const ρ = this.fresh();
    const solution: Solution = defined("F unifies with A → ρ", unify([[operator, arrow(argument, ρ)]]));
    const lookup = (name: string): Type | undefined => solution.get(name);
    for (const held of this.pending) held.type = applyTo(held.type, lookup);
    return applyTo(ρ, lookup);
  }
}

export const infer = judgment<(M: Term, Γ: Env<Pending>, inference: Inference) => Type>("inference");

infer.rule("I-Int", { on: "num" }, () => int);
infer.rule("I-Const", { on: "const" }, ({ name }, _, inference) =>
  typeOfConstant(name, inference.fresh(), int),
);
infer.rule("I-Var", { on: "var" }, ({ name }, Γ) => defined("x ∈ Γ", Γ.lookup(name)).type);

export const ILam = infer.rule("I-Lam", { on: "lam" }, ({ param, body }, Γ, inference) =>
  arrow(...inference.holding(inference.fresh(), (α) => infer(body, Γ.extend(param, α), inference))),
);

export const IApp = infer.rule("I-App", { on: "app" }, ({ fun, arg }, Γ, inference) => {
  const [F, A] = inference.holding(infer(fun, Γ, inference), () => infer(arg, Γ, inference));
  return inference.apply(F, A);
});

export const isCopied = metafunction("value restriction", {}, (bound: Term): boolean => isValue(bound));

infer.rule("I-Let", { on: "let" }, ({ name, bound, body }, Γ, inference) => {
  if (!isCopied(bound)) return infer(app(lam(name, int, body), bound), Γ, inference);
  const copied = substitute(body, name, bound);
  return infer(app(lam(variableNotIn("y", namesIn(copied)), int, copied), bound), Γ, inference);
});

export function typeOf(term: Term): Type {
  return infer(term, Env.empty(), new Inference());
}
