import type { Erratum } from "../../kernel/index.ts";
import * as repairs from "./repairs.ts";

export const errata: Erratum[] = [
  {
    id: "subtyping-backwards",
    class: "transcription",
    from: "Fig. 8",
    summary:
      "The rule for classes asks that the supertype have every method of the subtype. The prose of §3.2 and " +
      "Fig. 1 ask the reverse, so the primes may only be misplaced in our copy.",
    printed: "A <: A′ if ∀m ∈ M(A). m ∈ M(A′) ∧ TT(A.m) <: TT(A′.m)",
    repaired: "A <: A′ if ∀m ∈ M(A′). m ∈ M(A) ∧ TT(A.m) <: TT(A′.m)",
    breaks: ["subclass-is-subtype", "relations-oracle", "accepts-generated"],
    witness: "class A; class C < A; def C.m = λx.nil:::Nil→Nil",
    repair: repairs.compareSupertypeMethods,
  },
  {
    id: "no-call-frames",
    class: "paper",
    from: "Fig. 12, E_IVK3",
    summary:
      "A call overwrites the caller's x and self for good, while typing assumes that they are restored.",
    printed: "(DT, E, v₀.m(v₁)) → (DT, E[self ↦ [A], x ↦ v₁], e)",
    repaired: "(DT, E, v₀.m(v₁)) → (DT, E, {self ↦ [A], x ↦ v₁ | e}), a frame with its own variables",
    breaks: [
      "progress",
      "preservation",
      "cast-terms-progress",
      "erasure",
      "no-spurious-errors",
      "dynamic-guarantee-closed-classes",
      "upcast-safety-closed-classes",
    ],
    witness: "class A; def A.m = λx.nil:::Nil→Nil; x:::A = A.new; x.m(nil); x.m(nil)",
    repair: repairs.callFrames,
  },
  {
    id: "bodies-see-outer-variables",
    class: "paper",
    from: "Fig. 10, G_DEF_MTH1 to G_DEF_MTH3",
    summary:
      "A body is typed with the variables around its definition, whose types can change before it runs.",
    printed: "the body is typed under Γ[self ↦ A, x ↦ τ₁]",
    repaired: "the body is typed under [self ↦ A, x ↦ τ₁]",
    breaks: [
      "progress",
      "preservation",
      "preservation-as-stated",
      "cast-insertion",
      "static-guarantee-first-annotations",
      "accepts-generated",
    ],
    witness:
      "class A; def A.k = λx.nil:::Nil→Nil; y:::A = A.new; def A.m = λx.y.k(nil):::Nil→Nil; y:::Nil = nil; A.new.m(nil)",
    repair: repairs.closedBodies,
  },
  {
    id: "stale-casts",
    class: "paper",
    from: "Figs. 10 and 12",
    summary:
      "A cast from A to B is allowed by the methods that they have at the time. If B then gains a method, a call " +
      "of it on the cast object is typed, but has no rule and is no BadCast.",
    printed: "(<B ⇐ A>[A]).m(v) is not checked",
    repaired: "(<B ⇐ A>[A]).m(v) is a cast error unless CT(A.m) ≲ CT(B.m) at the call",
    breaks: ["progress", "preservation", "cast-terms-progress"],
    witness: "class A; class B; y:::B = A.new; def B.m = λx.nil:::Nil→Nil; y.m(nil)",
    repair: repairs.recheckAtCalls,
  },
  {
    id: "unguarded-calls",
    class: "paper",
    from: "Fig. 12, E_IVK3",
    summary:
      "A call through a cast between classes drops the cast. The argument and the result then pass between " +
      "method types that are only consistent, with no check.",
    printed: "(<B ⇐ A>[A]).m(v) enters the body of A.m",
    repaired: "(<B ⇐ A>[A]).m(v) → <<ρ ⇐ τ₂>>([A].m(<<τ₁ ⇐ σ>>v)), where B.m : σ→ρ and A.m : τ₁→τ₂",
    breaks: ["progress", "preservation", "cast-terms-progress", "dynamic-guarantee-closed-classes"],
    witness:
      "class A; class B; def A.m = λx.x.m(x):::A→Nil; def B.m = λx.nil:::?→Nil; y:::B = A.new; y.m(nil)",
    repair: repairs.guardViewedCalls,
  },
  {
    id: "override-result-cast",
    class: "transcription",
    from: "Fig. 10, G_DEF_MTH3",
    summary:
      "The rule checks τ′ ≲ τ₂ and τ₂ ≲ τ₂′ and casts from τ′ straight to τ₂′, but ≲ is not transitive. So " +
      "<A ⇐ Nil>nil becomes a value. The prose names τ₂ as the source of the cast; two casts are needed.",
    printed: "<<τ₂′ ⇐ τ′>>e″",
    repaired: "<<τ₂′ ⇐ τ₂>><<τ₂ ⇐ τ′>>e″",
    breaks: [
      "progress",
      "preservation",
      "preservation-as-stated",
      "cast-insertion",
      "dynamic-guarantee-closed-classes",
    ],
    witness: "class A; def A.m = λx.A.new:::Nil→A; def A.m = λx.nil:::Nil→?; A.new.m(nil).m(nil)",
    repair: repairs.castResultTwice,
  },
  {
    id: "nested-definitions",
    class: "paper",
    from: "Fig. 10, G_DEF_MTH2",
    summary:
      "Typing forgets a method that a body defines, so it can be defined again at another type. Running the " +
      "body then replaces it for everyone.",
    printed: "G_DEF_MTH2 applies anywhere",
    repaired: "G_DEF_MTH2 applies only outside the bodies of methods",
    breaks: ["progress", "preservation", "preservation-as-stated", "cast-insertion"],
    witness:
      "class A; def A.f = λx.(def A.g = λy.nil:::Nil→Nil):::Nil→Nil; def A.g = λy.A.new:::Nil→A; A.new.f(nil); A.new.g(nil).f(nil)",
    repair: repairs.noNewMethodsInBodies,
  },
  {
    id: "override-parameter-cast",
    class: "reconstruction",
    from: "Fig. 10, G_DEF_MTH3",
    summary:
      "Every use of the parameter is cast from its old type, even after an assignment has given it another. " +
      "The substitution is not defined in the paper; we replace every read of x.",
    printed: "e″ = e′[x ↦ <τ₁ ⇐ τ₁′>x]",
    repaired: "e″ = (x:::τ₁ = <τ₁ ⇐ τ₁′>x; e′), or e′ if the types are equal",
    breaks: ["preservation", "preservation-as-stated", "cast-insertion"],
    witness: "class A; def A.m = λx.nil:::?→Nil; def A.m = λx.(x:::Nil = nil; x):::A→Nil; A.new.m(A.new)",
    repair: repairs.castParameterOnEntry,
  },
  {
    id: "call-rules-overlap",
    class: "reconstruction",
    from: "Fig. 12, E_IVK3 and E_IVK4",
    summary:
      "SV strips a cast to [m:τ→?] too, so E_IVK3 applies wherever E_IVK4 does, and casts neither argument nor " +
      "result. Such a receiver is reached only by our rule for [m:τ→?].",
    printed: "E_IVK3 applies whenever SV(v₀) = [A]",
    repaired: "E_IVK3 applies only where E_IVK4 does not",
    breaks: ["determinism", "preservation"],
    witness: "class A; def A.m = λx.nil:::Nil→Nil; w = A.new; w.m(nil)",
    repair: repairs.preferDynamicCall,
  },
  {
    id: "self-loses-its-class",
    class: "reconstruction",
    from: "Fig. 12, E_IVK3",
    summary:
      "In an inherited method, self has the type of the defining class but is a bare object of a subclass. A cast " +
      "of it records the wrong class, so a call that the object supports is a BadCast.",
    printed: "self ↦ [A]",
    repaired: "self ↦ <<D ⇐ A>>[A], where D defines the method",
    breaks: ["no-spurious-errors", "preservation"],
    witness: "class A; class C < A; def A.me = λx.self; def C.k = λx.nil; C.new.me(nil).k(nil)",
    repair: repairs.castSelf,
  },
  {
    id: "merge-lowers-types",
    class: "reconstruction",
    from: "§3.3, G_IVK1 and E_CAST_MERGE",
    summary:
      "S ← T can be a proper subtype of T. E_CAST_MERGE then changes a term's type, and G_IVK1 leaves an " +
      "argument at a type that the body does not expect.",
    printed: "S ← T is some U with S ~ U <: T",
    repaired: "S ← T is T",
    breaks: ["preservation", "preservation-as-stated", "cast-insertion"],
    witness: "class A; class B; def A.m = λx.nil:::Nil→Nil; w = A.new; y:::B = w",
    repair: repairs.mergeToTarget,
  },
  {
    id: "cast-rules-overlap",
    class: "unclaimed",
    from: "Figs. 6 and 12",
    summary:
      "The v under two casts may bear a third. The outer pair and the inner pair can then both be reduced, and " +
      "one order can skip a check that the other fails.",
    printed: "<τ₂ ⇐ τ₁′><τ₁ ⇐ τ₀>v in badcast, E_CAST_MERGE and E_CAST_REMOVE",
    repaired: "<τ₂ ⇐ τ₁′><τ₁ ⇐ τ₀>ξ",
    breaks: ["determinism"],
    witness: "class A; def A.m = λx.x; w = A.new; y:::Nil = w.m(nil)",
    repair: repairs.innermostCastsFirst,
  },
  {
    id: "unchecked-cast-values",
    class: "paper",
    from: "Fig. 11",
    summary:
      "G_CAST gives a cast value its target type whatever is inside, so nil can be typed as an object.",
    printed: "<τd ⇐ τ>ξ : τd",
    repaired: "<τd ⇐ τ>ξ : τd if τ = typeof(ξ) and τ ≲ τd",
    breaks: ["progress-as-stated", "cast-insertion"],
    witness: "class A; def A.m = λx.nil:::Nil→Nil; (<A ⇐ Nil>nil).m(nil)",
    repair: repairs.checkCastValues,
  },
  {
    id: "untypable-reducts",
    class: "paper",
    from: "§4, Preservation, and Fig. 11",
    summary:
      "G_CAST types casts on ground values only, so most terms with an inserted cast have no type at all.",
    printed: "the reduct is typed by Figs. 10 and 11",
    repaired: "the reduct is typed by a checker for cast terms",
    breaks: ["preservation-as-stated"],
    witness: "class A; x = (nil; A.new)",
    repair: repairs.typeReductsAsCastTerms,
  },
  {
    id: "untyped-states",
    class: "paper",
    from: "§4, Preservation",
    summary: "Nothing ties E to Γ or DT to MT, so a variable may step to a value of any type.",
    printed: "for any DT and E",
    repaired: "for DT and E that have the types MT and Γ",
    breaks: ["preservation-as-stated"],
    witness: "class A; x:::A = A.new; x",
    repair: repairs.typedStates,
  },
  {
    id: "named-witness",
    class: "unclaimed",
    from: "Fig. 9",
    summary:
      "The type between A and B must be a class that the program happens to have. Loosening one of A's methods " +
      "can leave none.",
    printed: "τ₁ ≲ τ₂ if ∃τ′. τ₁ ~ τ′ <: τ₂",
    repaired: "≲ is defined by recursion on both types, as <: is, with ? related to every type",
    breaks: ["static-guarantee-first-annotations", "dynamic-guarantee-closed-classes", "accepts-generated"],
    witness:
      "class A; class B; def A.m = λx.nil:::Nil→Nil; def A.n = λx.nil:::Nil→Nil; def B.m = λx.nil:::Nil→Nil; y:::B = A.new",
    repair: repairs.structuralFit,
  },
  {
    id: "dynamic-call-checks-static-type",
    class: "unclaimed",
    from: "Fig. 10, G_IVK2, and §2.2",
    summary:
      "A call on a ? receiver compares the argument's static type with the parameter, and can refuse a value " +
      "that the same call on a typed receiver passes. It depends on our rule for [m:τ→?].",
    printed: "A ≲ [m:τ→?] needs τ ≲ τ₁, and E_IVK4 passes <τ₁ ⇐ τ>v",
    repaired: "A ≲ [m:τ→?] needs only that A has m, and E_IVK4 passes <<τ₁ ⇐ ?>><<? ⇐ τ>>v",
    breaks: ["dynamic-guarantee-closed-classes"],
    witness:
      "class A; class B; class D; def A.m = λx.nil:::A→Nil; def B.m = λx.nil:::?→Nil; y:::B = A.new; z:::D = A.new; y.m(z)",
    repair: repairs.checkArgumentValue,
  },
  {
    id: "receiver-checked-early",
    class: "unclaimed",
    from: "Fig. 10, G_IVK2, and Fig. 12, E_IVK1",
    summary:
      "A ? receiver is checked for the method before the argument runs. If the argument defines the method, a " +
      "program with no annotation fails where Ruby returns. It depends on our rule for [m:τ→?].",
    printed: "the method is looked up when the cast to [m:τ→?] is reduced",
    repaired: "any object passes that cast, and the method is looked up at the call",
    breaks: ["no-spurious-errors"],
    witness: "class A; w = A.new; w.m(def A.m = λx.nil)",
    repair: repairs.lookUpMethodAtCall,
  },
  {
    id: "omitted-annotation-keeps-type",
    class: "unclaimed",
    from: "Fig. 10, G_ASSIGN1 and G_DEF_MTH1",
    summary: "On a reassignment or a redefinition, ? means the old type, which need not be less precise.",
    printed: "x:::? = e keeps the type of x",
    repaired: "none: it is the design of §2.1",
    breaks: ["static-guarantee", "dynamic-guarantee"],
    witness: "class A; x:::A = A.new; x:::Nil = nil",
    repair: [],
    holdsInstead: "static-guarantee-first-annotations",
  },
  {
    id: "branches-must-agree",
    class: "unclaimed",
    from: "Fig. 10, G_IF",
    summary:
      "The branches must end in equal tables, so loosening an annotation in just one rejects the program.",
    printed: "MT₁ = MT₂ and Γ₁ = Γ₂",
    repaired: "none: it is the design of §2.3",
    breaks: ["static-guarantee"],
    witness: "if nil then x:::Nil = nil else x:::Nil = nil",
    repair: [],
    holdsInstead: "static-guarantee-first-annotations",
  },
  {
    id: "upcasts-can-fail",
    class: "unclaimed",
    from: "§3.2",
    summary:
      "Subtyping changes as classes gain methods. So an upcast can be the cast that fails, and a loosened " +
      "annotation can put off a check until it no longer passes.",
    printed: "<: and ≲ depend on the current TT",
    repaired: "none: it follows from open classes with structural types",
    breaks: ["upcast-safety", "dynamic-guarantee"],
    witness: "class A; class B; class C < A; y:::C = B.new; def A.m = λx.nil:::Nil→Nil; z:::A = y",
    repair: [],
    holdsInstead: "upcast-safety-closed-classes",
  },
];
