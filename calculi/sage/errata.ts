import { type Erratum, given } from "../../kernel/index.ts";
import { AsCycle } from "./algorithm.ts";
import { maybe } from "./answers.ts";
import { singleton, underlyingIn, unfolding } from "./computed-types.ts";
import { keptUnreferenced, recordable } from "./database.ts";
import { deniedByFaithfulness } from "./prover.ts";
import { Eq, FixDiverges, fixIsValue, identical, isValue, LetFrame, unrolled } from "./reduction.ts";
import { is, isClosed, isLiteral, mentions, operands, type Term } from "./syntax.ts";
import { CLet } from "./translation.ts";
import { letBinding, TLet } from "./typing.ts";

const isBase = (T: Term): boolean => is(T, "Int") || is(T, "Bool") || is(T, "Unit");
const isPlainlyInhabited = (T: Term): boolean => isBase(T) || is(T, "*") || T.kind === "arrow";

export const errata: Erratum[] = [
  {
    id: "equality-on-variables",
    class: "paper",
    from: "Fig. 5",
    summary:
      "Variables are values, so in an open type E-EQ takes n = 0 to false. A type computed from n then means one " +
      "thing in a function's body and another at a call, and a program with no cast gets stuck.",
    printed: "= v₁ v₂ ⟶ (v₁ ≡ v₂)",
    repaired: "the same, if v₁ and v₂ are closed",
    breaks: [
      "progress",
      "preservation",
      "substitution",
      "conversion",
      "yes-is-inclusion",
      "annotations-hold",
      "accepts-generated",
    ],
    witness: "(λn:Int. λv:(if_* (= n 0) then Int else Bool). not v) 0 5",
    repair: [
      Eq.wrappedBy(
        (rule) =>
          (t, ...rest) =>
            operands(t, "=") && given("v₁ and v₂ are closed", isClosed(t)) && rule(t, ...rest),
      ),
    ],
  },
  {
    id: "equality-on-functions",
    class: "paper",
    from: "Figs. 5 to 7",
    summary:
      "E-EQ compares the text of functions, which S-EVAL may change under a λ. One type then evaluates to both Int " +
      "and Bool, and subtyping is not transitive. A cast's wrapper changes the text too, so a cast along a true " +
      "subtyping can change a result or fail.",
    printed: "= v₁ v₂ ⟶ (v₁ ≡ v₂), and x : {y:T | y = x} at every T",
    repaired: "= is true only of equal literals, and x has its singleton type only at Int, Bool and Unit",
    breaks: ["conversion", "redundant-casts", "dynamic-guarantee"],
    witness: "⊢ if_* (= (λx:Int. + 1 1) (λx:Int. 2)) then Int else Bool <: Int",
    repair: [
      identical.wrappedBy((same) => (v1, v2) => isLiteral(v1) && same(v1, v2)),
      singleton.wrappedBy((exact) => (x, T, E) => (isBase(underlyingIn(E, T)) ? exact(x, T, E) : T)),
    ],
  },
  {
    id: "fix-at-any-type",
    class: "transcription",
    from: "Fig. 5 and Lemma 18",
    summary:
      "fix U v is a value of every type, even an empty one, and no primitive unrolls it. The grammar of strict " +
      "contexts is damaged in our copy, though the prose agrees with our reading.",
    printed: "fix U v is a value",
    repaired: "fix U v is a value if U is * or a function type; otherwise it diverges",
    breaks: ["progress", "declarative-progress", "canonical-shapes", "redundant-casts", "dynamic-guarantee"],
    witness: "not (fix Bool (λb:Bool. true))",
    repair: [fixIsValue.replacedBy((U) => is(U, "*") || U.kind === "arrow"), FixDiverges.added()],
  },
  {
    id: "cast-in-let",
    class: "paper",
    from: "Figs. 5, 6 and 8",
    summary:
      "C-LET may wrap the bound value in a cast, but T-LET types only a let of a value, so the output has no type. " +
      "No evaluation context enters a let either, though that may be damage in our copy.",
    printed: "let x = v : S in t is typed under x = v : S",
    repaired: "let x = s : S in t evaluates s, and is typed under x : S unless s is a value",
    breaks: ["compilation-soundness", "progress", "preservation", "redundant-casts", "dynamic-guarantee"],
    witness: "let d = 1 : Dynamic in let y = d : Int in y",
    repair: [
      LetFrame.added(),
      TLet.without("v is a value"),
      CLet.without("v is a value"),
      letBinding.replacedBy((name, value, type) => (isValue(value) ? { name, value, type } : { name, type })),
    ],
  },
  {
    id: "recursive-types-stay-rolled",
    class: "transcription",
    from: "Figs. 5, 7 and 9",
    summary:
      "A cast unrolls fix * f, but alone it is no redex, so subtyping cannot. The cast's result then lacks the " +
      "cast's type. The prose says that recursive types are equi-recursive, and the strict contexts are damaged in our copy.",
    printed: "S-EVAL, AS-EVAL and unrefine take steps of ⟶",
    repaired: "they also take fix * f to f (fix * f)",
    breaks: ["preservation", "no-is-final", "static-guarantee", "accepts-generated", "accepts-environments"],
    witness: "<fix * (λL:*. Int)> 1",
    repair: [
      unfolding.replacedBy((V) => (operands(V, "fix")?.some((U) => is(U, "*")) ? unrolled(V) : undefined)),
    ],
  },
  {
    id: "greatest-fixed-point",
    class: "reconstruction",
    from: "§4 and §6",
    summary:
      "The algorithm computes a greatest fixed point and the relation is a least one, so it answers ✓ for recursive " +
      "types that no finite derivation relates. The paper says both; the rule that detects the cycle is ours.",
    printed: "a question that recurs is answered ✓",
    repaired: "a question that recurs is answered ?",
    breaks: ["yes-is-derivable"],
    witness:
      "⊢ fix (Int → *) (λL:(Int → *). λn:Int. Int → L 0) 0 <: fix (Int → *) (λL:(Int → *). λn:Int. Int → Int → L 0) 0",
    repair: [
      AsCycle.wrappedBy(
        (rule) =>
          (...args) =>
            rule(...args) && maybe,
      ),
    ],
  },
  {
    id: "inconsistent-axioms",
    class: "paper",
    from: "§4, Property 6",
    summary:
      "Under d : {y:Unit | false}, Hypothesis gives E ⊨ false and Faithfulness denies it, so no relation satisfies " +
      "the axioms. Any if on a literal builds such an environment.",
    printed: "If t ⟶* false then E ⊭ t",
    repaired: "If t ⟶* false then ∅ ⊭ t",
    breaks: ["prover-axioms"],
    witness: "d:{y:Unit | false} ⊢ Int <: Int",
    repair: [deniedByFaithfulness.wrappedBy((denied) => (E, t) => E.length === 0 && denied(E, t))],
  },
  {
    id: "database-refutes-dynamic",
    class: "paper",
    from: "§6, Fig. 9 and Lemma 22",
    summary:
      "One failed cast from Dynamic makes AS-DB answer × to that question for good, and later programs that pass a " +
      "fitting value are rejected. The proof of Lemma 22 has no case for AS-DB.",
    printed: "every failed cast is recorded",
    repaired: "a failed cast is recorded unless its question mentions Dynamic",
    breaks: ["database"],
    witness: "(λx:Dynamic. not x) 1",
    repair: [recordable.replacedBy((entry) => !mentions(entry, "Dynamic"))],
  },
  {
    id: "database-forgets-guards",
    class: "paper",
    from: "§6, Fig. 9 and Lemma 22",
    summary:
      "The canonical form drops the bindings that S and T do not refer to, and is called equivalent. But the test of " +
      "an if lives in just such a binding, so after an unguarded call has failed, AS-DB rejects the guarded one.",
    printed: "the canonical form keeps the bindings that S or T refers to",
    repaired: "it also keeps each x : U where U may be empty",
    breaks: ["database"],
    witness: "#algorithm no-prover\n(λn:Int. (λp:{x:Int | x > 0}. p) n) 0",
    repair: [
      keptUnreferenced.replacedBy(({ type, value }) => value === undefined && !isPlainlyInhabited(type)),
    ],
  },
];
