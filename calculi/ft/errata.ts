import type { Erratum } from "../../kernel/index.ts";
import { erase, storedBody } from "./one-heap.ts";
import { enter, returnRules } from "./reduction.ts";
import { formalsOf } from "./syntax.ts";
import { afterBody, afterCall, afterUpdate, demoteAll, STreturn } from "./typing.ts";

/** SEinvoke marks the body with its declared outputs, so that a typing rule can weaken to them. */
const markReturns = [
  enter.replacedBy((body, operands, M) => ({
    kind: "return",
    operands,
    outputs: formalsOf(M).map(([, { output }]) => output),
    body,
  })),
  ...[STreturn, ...returnRules].map((rule) => rule.added()),
];

const inlining =
  "Fig. 7 is missing from our copy, but the prose of §3.4 and Fig. 9 both inline the body. The run itself is safe.";

export const errata: Erratum[] = [
  {
    id: "update-keeps-aliases",
    class: "transcription",
    from: "Fig. 5, STupdate",
    summary:
      "STupdate does not demote its output context, so an alias keeps a class that the object has left. The prose " +
      "says that it does demote, so our copy has most likely lost a ↓.",
    printed: "Δ ⊢ x₁ ← C(x̄₂) : Void ⊣ Δ′, x₁ : k(D) C",
    repaired: "Δ ⊢ x₁ ← C(x̄₂) : Void ⊣ Δ′↓, x₁ : k(D) C",
    breaks: ["progress", "preservation", "typing-oracle"],
    witness: `class A extends Object { pure(Object) Object f; }
let n : full(Object) Object = new Object() in let x : full(Object) A = new A(n) in
let y : pure(Object) A = x in let u : Void = x ← Object() in y.f`,
    repair: [afterUpdate.replacedBy(demoteAll)],
  },
  {
    id: "call-keeps-aliases",
    class: "transcription",
    from: "Fig. 5, STinvoke",
    summary:
      "STinvoke does not demote its output context, so an alias keeps its class across a method that changes it. " +
      "The prose says that it does demote, so our copy has most likely lost a ↓.",
    printed: "… ⊢ x₁.m(x̄₂) : T ⊣ Δ, x₁ : Tₜ′, x̄₂ : T̄ᵢ′",
    repaired: "… ⊢ x₁.m(x̄₂) : T ⊣ Δ↓, x₁ : Tₜ′, x̄₂ : T̄ᵢ′",
    breaks: ["progress", "preservation", "typing-oracle"],
    witness: `class A extends Object { Void m() [full(Object) A >> full(Object) Object] { return this ← Object(); }
  Void n() [pure(Object) A >> pure(Object) A] { return assert<pure(Object) A>(this); } }
let x : full(Object) A = new A() in let y : pure(Object) A = x in let u : Void = x.m() in y.n()`,
    repair: [afterCall.replacedBy(demoteAll)],
  },
  {
    id: "call-leaves-permission",
    class: "reconstruction",
    from: "Theorem 3.5, with STassert",
    summary:
      "A body may leave a stronger permission than its method declares, and STassert wants the exact one. Once the " +
      `call is inlined, no context types both the body and a later assert. ${inlining}`,
    printed: "l.m(l̄) → [l̄/x̄][l/this]e, and no rule weakens an output context",
    repaired:
      "l.m(l̄) → return[l : Tₜ′, l̄ : T̄ᵢ′]([l̄/x̄][l/this]e), whose rule weakens to the declared permissions",
    breaks: ["preservation"],
    witness: `class A extends Object { Void m() [full(Object) A >> pure(Object) A] { return assert<full(Object) A>(this); } }
let x : full(Object) A = new A() in let u : Void = x.m() in assert<pure(Object) A>(x)`,
    repair: [
      ...markReturns,
      afterBody.wrappedBy((previous) => (left, declared) => ({
        ...declared,
        state: previous(left, declared).state,
      })),
    ],
  },
  {
    id: "call-leaves-class",
    class: "reconstruction",
    from: "Theorem 3.5, with STmerge",
    summary:
      "A body may leave a lower class than its method declares. Once a call inside a hold is inlined, that class " +
      `may be unrelated to the held one, and the merge has no type. It is like FJ's stupid casts. ${inlining}`,
    printed: "l.m(l̄) → [l̄/x̄][l/this]e, and no rule weakens an output context",
    repaired: "l.m(l̄) → return[l : Tₜ′, l̄ : T̄ᵢ′]([l̄/x̄][l/this]e), whose rule weakens to the declared classes",
    breaks: ["preservation"],
    witness: `class B extends Object { }
class A extends Object { Void m() [pure(Object) A >> pure(Object) Object] { return assert<pure(Object) B>(this); } }
let x : full(Object) A = new A() in hold[x : full(Object) A](x.m())`,
    repair: [
      ...markReturns,
      afterBody.wrappedBy((previous) => (left, declared) => ({
        ...previous(left, declared),
        state: declared.state,
      })),
    ],
  },
  {
    id: "unerased-methods",
    class: "reconstruction",
    from: "Proposition 3.6 and Fig. 9",
    summary:
      "Only the main term is erased. SIinvoke takes a body from the class table, and if it has a hold, the one-heap " +
      "machine has no rule for it. A small omission; the steps that it fails to match are ours, from the prose.",
    printed: "μ, o.m(ō) → μ, [ō/x̄][o/this]e",
    repaired: "μ, o.m(ō) → μ, [ō/x̄][o/this]ℰ(e)",
    breaks: ["simulation"],
    witness: `class A extends Object { Void m() [full(Object) A >> full(Object) A] {
  return hold[this : pure(Object) A](assert<full(Object) A>(this)); } }
let x : full(Object) A = new A() in x.m()`,
    repair: [storedBody.replacedBy((body) => erase(body))],
  },
  {
    id: "no-narrowing",
    class: "unclaimed",
    from: "Definition 3.4, with STassert and SThold",
    summary:
      "A term that has a type may lose it under a stronger context: STassert wants an exact permission, and SThold " +
      "needs two classes to be related. This is by design, and is why inlining a call breaks preservation.",
    printed: "Δ, x : P C ⊢ assert⟨P D⟩(x) : Void ⊣ Δ, x : P D",
    repaired: "none: narrowing holds for terms with no assert and no hold",
    breaks: ["narrowing"],
    witness: `class A extends Object { Void m() [pure(Object) A >> pure(Object) A] { return assert<pure(Object) A>(this); } }
new A()`,
    repair: [],
    holdsInstead: "narrowing-without-asserts",
  },
];
