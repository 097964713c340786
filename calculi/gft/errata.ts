import type { Erratum } from "../../kernel/index.ts";
import { typeIn } from "../ft/context.ts";
import { formalsOf, sameType } from "../ft/syntax.ts";
import { sameOutput } from "./internal/consistency.ts";
import { assert, returning } from "./internal/syntax.ts";
import { TIvoid_d } from "./internal/typing.ts";
import { acquire, swapped } from "./reduction.ts";
import { type Context, Dyn, isDyn } from "./syntax.ts";
import { coerce, methodBody } from "./translation.ts";
import { mergesWithDyn } from "./types.ts";

const withoutVoid = (Δ: Context): Context => new Map([...Δ].filter(([, T]) => T.kind !== "Void"));

export const errata: Erratum[] = [
  {
    id: "assert-dyn-to-dyn",
    class: "paper",
    from: "Appendix C, GEinvoke_d and GEswap_d",
    summary:
      "A dynamic call or swap emits assert_d for every argument, even where the parameter or field is itself Dyn. " +
      "That assert has no type and no reduction rule, so a safe program is stuck. Theorem 4.2 fails. Theorem 4.1 as " +
      "worded excuses any stuck dynamic redex; our `progress` asks for a failed check.",
    printed: "assert_d⟨Dyn ≫ Tᵢ⟩(l₂)",
    repaired: "coerce(l₂, Dyn, Tᵢ)",
    breaks: ["preservation", "progress", "internal-preservation", "internal-progress"],
    witness: `class A extends Object { Dyn id(Dyn >> Dyn y) [pure(Object) A >> pure(Object) A] { return y; } }
let a : full(Object) A = new A() in let d : Dyn = a in let e : Dyn = a in d.id(e)`,
    repair: [
      acquire.wrappedBy(
        (printed) => (l, T, source) => (isDyn(T) ? assert(l, Dyn, Dyn) : printed(l, T, source)),
      ),
    ],
  },
  {
    id: "void-at-dyn",
    class: "paper",
    from: "Theorem 4.2, with TIvoid",
    summary:
      "A term of type Dyn can step to void, as every dynamic call of a Void method does, but TIvoid gives void only " +
      "the type Void. GEassert_dv shows that the flow is intended, and the run itself is safe.",
    printed: "Δ ⊢ void : Void ⊣ Δ",
    repaired: "also Δ ⊢ void : Dyn ⊣ Δ",
    breaks: ["preservation", "internal-preservation"],
    witness: `class A extends Object { }
let x : full(Object) A = new A() in let u : Void = x ← A() in let d : Dyn = u in d`,
    repair: [TIvoid_d.added()],
  },
  {
    id: "no-merge-with-dyn",
    class: "paper",
    from: "Fig. 10, with Listing 1",
    summary:
      "Fig. 10 extends splitting to Dyn, but not merging. So a hold whose body leaves the variable at Dyn has no " +
      "type, although Listing 1 does just that and §2 says that the held permission comes back.",
    printed: "P₁ C₁ / P₂ C₂ ⇒ (P₁ ∧ P₂) (C₁ ∧ C₂), and no other merge",
    repaired: "also T / Dyn ⇒ T and Dyn / T ⇒ T",
    breaks: ["hold-restores", "typing-oracle", "operations-agree", "accepts-generated"],
    witness: `class A extends Object { }
let x : full(Object) A = new A() in x`,
    repair: mergesWithDyn.map((rule) => rule.added()),
  },
  {
    id: "outputs-not-coerced",
    class: "transcription",
    from: "Appendix D, method translation",
    summary:
      "A GFT method may leave its operands at any consistent subtypes of its declared outputs, and a GFTIL method " +
      "must leave exactly those, but the translation adds nothing to bridge them. §5 speaks of extra code in method " +
      "bodies, so our copy may have lost it.",
    printed: "{ return e; } ⇝ { return eᴵ; }",
    repaired: "{ return e; } ⇝ { return let ret = eᴵ in coerce(this, Tₜ″, Tₜ′); coerce(x̄, T̄″, T̄′); ret; }",
    breaks: ["translation-typing", "preservation", "progress", "no-leaks", "ft-agreement"],
    witness: `class A extends Object { Void m() [full(Object) A >> pure(Object) A] { return this ← A(); } }
let x : full(Object) A = new A() in x.m()`,
    repair: [
      methodBody.replacedBy(({ term, Δ }, M, H) => {
        const coercions = formalsOf(M)
          .filter(([x, { output }]) => !sameType(typeIn(Δ, x), output))
          .map(([x, { output }]) => coerce(typeIn(Δ, x), output, [x, output], H));
        return coercions.length === 0 ? term : returning(term, coercions);
      }),
    ],
  },
  {
    id: "swap-by-substitution",
    class: "reconstruction",
    from: "Appendix C, GEswap",
    summary:
      "GEswap writes the new object as a substitution. Read as one, it overwrites every field that holds the old " +
      "value, and the tracked permissions go wrong. The authors surely mean one position, as in SIswap; the failure " +
      "depends on our literal reading.",
    printed: "μ[ρ(l₁) ↦ [ρ(l₂)/oᵢ]C(ō) P̄]",
    repaired: "μ[ρ(l₁) ↦ C(o₁, …, oᵢ₋₁, ρ(l₂), oᵢ₊₁, …, oₙ) P̄]",
    breaks: [
      "preservation",
      "progress",
      "no-leaks",
      "ft-agreement",
      "permissions-only-block",
      "internal-preservation",
      "internal-progress",
    ],
    witness: `class P extends Object { pure(Object) Object f; pure(Object) Object g; }
let a : full(Object) Object = new Object() in let b : full(Object) Object = new Object() in
let p : full(Object) P = new P(a, a) in p.f :=: b`,
    repair: [swapped.replacedBy((contents, i, v) => contents.with(i, v))],
  },
  {
    id: "void-binder-lingers",
    class: "paper",
    from: "Theorem 4.2, with TIlet",
    summary:
      "TIlet drops a Void binder from the output context, but once GElet has made it a reference nothing does, so " +
      "the output context is not the same. It is harmless, and no translated program shows it: the witness is in GFTIL.",
    printed: "Δ″ ⊢ e′ : T ⊣ Δ′",
    repaired: "Δ″ ⊢ e′ : T ⊣ Δ‴, where Δ‴ is Δ′ but for entries of type Void",
    breaks: ["internal-preservation"],
    witness: "let x = void in x[Void ⇒ Void/Void]",
    repair: [
      sameOutput.wrappedBy((same) => (Δ1, Δ2) => same(Δ1, Δ2) || same(withoutVoid(Δ1), withoutVoid(Δ2))),
    ],
  },
  {
    id: "hold-needs-a-type",
    class: "unclaimed",
    from: "Fig. 10, with SThold",
    summary:
      "Nothing static can be split off Dyn, so a hold is ill typed once its variable is made Dyn. The paper is older " +
      "than the gradual guarantee, and does not claim it.",
    printed: "T ⇒ Dyn/T, and Dyn ⇒ T/T′ only for T = Dyn",
    repaired: "none: the static guarantee holds for programs with no hold",
    breaks: ["static-guarantee"],
    witness: `class A extends Object { }
let x : full(Object) A = new A() in hold[x : pure(Object) A](new A())`,
    repair: [],
    holdsInstead: "static-guarantee-without-hold",
  },
  {
    id: "dyn-takes-no-permission",
    class: "unclaimed",
    from: "Fig. 10, with GEupdate_d",
    summary:
      "A static alias takes its permission from its source, and a Dyn alias takes none. So the source keeps a " +
      "permission that blocks a write through the alias, and a less precise program fails. This is by design.",
    printed: "T ⇒ Dyn/T",
    repaired: "none: when both programs finish, they agree",
    breaks: ["dynamic-guarantee-loosening"],
    witness: `class A extends Object { } class B extends Object { }
let x : full(Object) A = new A() in let y : full(Object) A = x in y ← B()`,
    repair: [],
    holdsInstead: "dynamic-guarantee-tightening",
  },
];
