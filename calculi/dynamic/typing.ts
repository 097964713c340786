import { defined, Env, judgment, metafunction, premise, shape } from "../../kernel/index.ts";
import { instantiate, instantiateType, type Substitution } from "./matching.ts";
import { showTerm, showType } from "./printer.ts";
import { arrow, type Branch, Dynamic, Nat, syntax, type Term, type Type } from "./syntax.ts";

/**
 * T-Case ranges over every σ. A checker gives a finite set of them that stands for all. `depth` differs
 * between any two nested branches.
 */
export type Checker = (variables: readonly string[], depth: number) => Substitution[];

/** One σ, to fresh constants. None can escape, since the else arm must have the same type. */
export const skolems = metafunction<Checker>("skolems", { from: "§4.2", ours: true }, (variables, depth) => [
  new Map(variables.map((name) => [name, { kind: "skolem", name, id: depth }])),
]);

/** Every σ to Nat and Dynamic. Typing only asks if types are equal or are arrows, so two types are enough. */
export const instances = metafunction<Checker>("instances", { from: "§4.2", ours: true }, (variables) =>
  variables.reduce<Substitution[]>(
    (partial, name) => partial.flatMap((σ) => [Nat, Dynamic].map((type) => new Map(σ).set(name, type))),
    [new Map()],
  ),
);

export const typing = judgment<(e: Term, TE: Env<Type>, checker: Checker) => Type>("typing", {
  from: "§4.2",
  show: (T, e, TE) => `${TE.show(showType)} ⊢ ${showTerm(e)} : ${showType(T)}`,
});

typing.rule("T-Var", { on: "var" }, ({ name }, TE) => defined("x ∈ Dom(TE)", TE.lookup(name)));

typing.rule("T-Lam", { on: "lam" }, ({ param, annotation: U, body }, TE, checker) =>
  arrow(U, typing(body, TE.extend(param, U), checker)),
);

typing.rule("T-App", { on: "app" }, ({ fun, arg }, TE, checker) => {
  const funType = typing(fun, TE, checker);
  shape("e_fun : U → T", funType, "arrow");
  premise("e_arg : U", syntax.equal(typing(arg, TE, checker), funType.domain), arg);
  return funType.range;
});

typing.rule("T-Zero", { on: "zero" }, () => Nat);

typing.rule("T-Succ", { on: "succ" }, ({ nat }, TE, checker) => {
  premise("e_nat : Nat", typing(nat, TE, checker).kind === "Nat", nat);
  return Nat;
});

typing.rule("T-Test", { on: "test" }, ({ nat, ifZero, pred, ifSucc }, TE, checker) => {
  premise("e_nat : Nat", typing(nat, TE, checker).kind === "Nat", nat);
  const T = typing(ifZero, TE, checker);
  premise("e_succ : T", syntax.equal(typing(ifSucc, TE.extend(pred, Nat), checker), T), ifSucc);
  return T;
});

export const TDyn = typing.rule("T-Dyn", { on: "dynamic" }, ({ body, tag: T }, TE, checker) => {
  premise("e_body : T", syntax.equal(typing(body, TE, checker), T), body);
  return Dynamic;
});

typing.rule("T-Case", { on: "typecase" }, ({ selector, branches, otherwise }, TE, checker) => {
  premise("e_sel : Dynamic", typing(selector, TE, checker).kind === "Dynamic", selector);
  const T = typing(otherwise, TE, checker);
  for (const { variables, name, pattern, body } of branches) {
    for (const σ of checker(variables, TE.length)) {
      const arm = typing(instantiate(body, σ), TE.extend(name, instantiateType(pattern, σ)), checker);
      premise("eᵢσ : T", syntax.equal(arm, T), body);
    }
  }
  return T;
});

export const wellFormedGuard = metafunction("guard", { from: "§3" }, (branch: Branch): void => {
  premise("the X̄ᵢ are distinct", new Set(branch.variables).size === branch.variables.length, branch);
});

/** What the paper calls an expression. Typing and evaluation are defined on these alone. */
export const expression = metafunction("expression", { from: "§4.1" }, (e: Term): void => {
  premise("FTV(e) = ∅", syntax.freeVariables(e, "type").size === 0);
  for (const node of syntax.nodes(e)) if (node.kind === "branch") wellFormedGuard(node);
});

export function typeOf(e: Term, checker: Checker = skolems): Type {
  expression(e);
  return typing(e, Env.empty(), checker);
}
