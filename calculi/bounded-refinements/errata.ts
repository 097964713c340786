import { Env, type Erratum, freshName, premise } from "../../kernel/index.ts";
import { checkSource } from "./check.ts";
import { shapeOf } from "./shapes.ts";
import { app, arrow, mentions, syntax } from "./syntax.ts";
import { annotation, boundType, CApp, Const, headOf, PApp, translation } from "./translation.ts";
import { nameable, TInst } from "./typing.ts";

const upClosed = "{λx:Int. p x ⇒ p (x + 1)}";

export const errata: Erratum[] = [
  {
    id: "bound-not-passed-on",
    class: "unclaimed",
    from: "Fig. 4, CAPP",
    summary:
      "Const(φ) is not translated, so no ghost function is called at its parameters. A function that has a bound " +
      "cannot use it to call another with the same bound, nor itself through its signature.",
    printed: "e {φ} ⇝ e′ Const(φ)",
    repaired: "e {φ} ⇝ e′ c′, where Γ; Φ ⊢ Const(φ) ⇝ c′",
    breaks: ["accepts-generated"],
    witness: `Λp. Λ${upClosed}. (Λ${upClosed}. 0) ${upClosed}`,
    repair: [
      CApp.replacedBy(({ fun, φ }, Γ, Φ, supply) =>
        app(translation(fun, Γ, Φ, supply), translation(Const(φ, headOf(fun)), Γ, Φ, supply)),
      ),
    ],
  },
  {
    id: "refinement-translated",
    class: "unclaimed",
    from: "Fig. 4, PAPP",
    summary:
      "PAPP translates a refinement as if it were a program. Under a bound, FUN puts ghost calls inside it. " +
      "The result is no longer a refinement, so T-PINST does not apply.",
    printed: "e₁ [e₂] ⇝ e₁′ [e₂′]",
    repaired: "e [φ] ⇝ e′ [φ]",
    breaks: ["accepts-generated"],
    witness: `Λp. Λ${upClosed}. (Λq. 0) [λv. p v]`,
    repair: [PApp.replacedBy((e, Γ, Φ, supply) => ({ ...e, fun: translation(e.fun, Γ, Φ, supply) }))],
  },
  {
    id: "schema-not-named",
    class: "unclaimed",
    from: "Figs. 1 and 3, and §3.4",
    summary:
      "Γ holds schemata, but let, T-LET and T-VAR take only types, and an annotation may hold no bound. So a " +
      "polymorphic function cannot be named, nor a bounded one given its signature, as every example of §2 does.",
    printed: "let x:t = e in e, where t holds no bound",
    repaired: "let x:σ = e in e, where {φ} ⇒ ρ in σ translates to ⟨φ⟩ → ρ",
    breaks: ["accepts-generated"],
    witness: "let id = Λα. λx:α. x in 0",
    repair: [
      nameable.replacedBy(() => true),
      annotation.replacedBy((σ) =>
        syntax.rewrite(σ, (node) =>
          node.kind === "bounded"
            ? arrow(
                freshName("_", (f) => mentions(node.body, f)),
                boundType(node.φ),
                node.body,
              )
            : node,
        ),
      ),
    ],
  },
  {
    id: "refined-function",
    class: "reconstruction",
    from: "Fig. 3, T-INST and T-VAR-BASE, and §3.1",
    summary:
      "The identity has the result type {v:α | v = x}. At a function type this is a refined function, which §3.1 " +
      "says checking rules out. WF-FUN rejects the type, and the reduct does not have it. How t replaces a " +
      "refined α is our reading.",
    printed: "T-INST instantiates α at any type t.",
    repaired: "T-INST instantiates α at {v:b | r} only.",
    breaks: ["preservation", "regularity"],
    witness: "(Λα. λx:α. x) [Int → Int]",
    repair: [
      TInst.wrappedBy((printed) => (e, Γ) => {
        premise("t is {v:b | r}", e.type.kind === "base", e.type);
        return printed(e, Γ);
      }),
    ],
  },
  {
    id: "applications-confused",
    class: "unclaimed",
    from: "Fig. 4, CABS and CAPP",
    summary:
      "Bound abstraction and application translate to the ordinary ones, and only the translation is checked. " +
      "So a program that mixes the two is accepted, and is stuck although its translation gives a value.",
    printed: "e is accepted if e ⇝ e′ and ∅ ⊢ e′ : σ.",
    repaired: "Also ∅ ⊢B e : τ, where {φ} ⇒ ρ is not an arrow.",
    breaks: ["progress"],
    witness: "(λg:Int → Bool. 0) {λx:Int. true}",
    repair: [checkSource.replacedBy((e) => premise("∅ ⊢B e : τ", shapeOf(e, Env.empty()) !== undefined))],
  },
  {
    id: "unnamed-instance",
    class: "unclaimed",
    from: "§3.4, Instances",
    summary:
      "A bound is instantiated at variables only, and only at a binder. A proof that needs it elsewhere is missed. " +
      "This is the price of quantifier-free VCs.",
    printed: "Instances(Γ, Φ) calls each bound function on the variables of Γ.",
    repaired: "None: name the value with a let.",
    breaks: ["instantiation-complete"],
    witness: `Λp. Λ${upClosed}. λx:Int<p>. (x + 2 : Int<p>)`,
    repair: [],
    holdsInstead: "instantiation-sound",
  },
];
