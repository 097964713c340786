import { defined, Env, judgment, metafunction, premise, shape } from "../../kernel/index.ts";
import { join, type Lattice } from "./lattice.ts";
import { signatures, typeOfConstant } from "./operators.ts";
import { showTerm, showType } from "./printer.ts";
import { positive, sameType, stripped, subtype } from "./subtyping.ts";
import { arrow, base, type Label, type Term, type Type } from "./syntax.ts";

export const typing = judgment<(t: Term, Γ: Env<Type>, Λ: Lattice) => Type>("typing", {
  from: "Fig. 4",
  show: (A, t, Γ) => `${Γ.show(showType)} ⊢ ${showTerm(t)} : ${showType(A)}`,
});

/** Whether a term for which the rules give one type has another too. Fig. 4 has no subsumption. */
export const alsoHas = metafunction(
  "type of a term",
  { from: "Fig. 4" },
  (given: Type, wanted: Type, Λ: Lattice): boolean => sameType(given, wanted, Λ),
);

const joined = (type: Type, l: Label, Λ: Lattice): Type => ({ ...type, label: join(Λ, type.label, l) });

typing.rule(
  "T-CONST",
  { on: "value" },
  ({ raw: c, label: l }) => c.kind !== "lam" && base(typeOfConstant[c.kind], l),
);

typing.rule("T-VAR", { on: "var" }, ({ name }, Γ) => defined("x : A ∈ Γ", Γ.lookup(name)));

typing.rule("T-ABST", { on: "value" }, ({ raw, label: l }, Γ, Λ) => {
  if (raw.kind !== "lam") return false;
  const { param: x, annotation: A, body: t } = raw;
  return arrow(A, typing(t, Γ.extend(x, A), Λ), l);
});

export const TApp = typing.rule("T-APP", { on: "app" }, ({ fun: t, arg: s }, Γ, Λ) => {
  const F = typing(t, Γ, Λ);
  shape("t : (A → b^k)^l", F, "arrow");
  premise("A′ <: A", subtype(typing(s, Γ, Λ), F.domain, Λ), s);
  return joined(F.range, F.label, Λ);
});

export const TClassify = typing.rule(
  "T-CLASSIFY",
  { on: "classify" },
  ({ term: t, from: A, to: B }, Γ, Λ) => {
    premise("t : A", alsoHas(typing(t, Γ, Λ), A, Λ), t);
    premise("A <:+ B", positive(A, B, Λ));
    return B;
  },
);

typing.rule("T-CAST", { on: "cast" }, ({ term: t, from: A, to: B }, Γ, Λ) => {
  premise("t : A", alsoHas(typing(t, Γ, Λ), A, Λ), t);
  premise("[A] = [B]", stripped(A) === stripped(B));
  return B;
});

typing.rule("T-PRIM", { on: "prim" }, ({ operator, operands }, Γ, Λ) => {
  const signature = signatures[operator];
  const types = operands.map((operand) => typing(operand, Γ, Λ));
  premise("type(op) : a₁ × … × aₙ → b", types.map(stripped).join() === signature.operands.join());
  return types.reduce((result, { label }) => joined(result, label, Λ), base(signature.result, "⊥"));
});

typing.rule("T-JOIN", { on: "join", ours: true }, ({ label: k, term: t }, Γ, Λ) =>
  joined(typing(t, Γ, Λ), k, Λ),
);

export const typeOf = (t: Term, Λ: Lattice): Type => typing(t, Env.empty(), Λ);
