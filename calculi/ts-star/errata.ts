import type { Erratum } from "../../kernel/index.ts";
import { meet } from "./bounds.ts";
import { allocate, newRecord, rttiOf } from "./heap.ts";
import { taggedAs } from "./interpretation.ts";
import { withLocals } from "./locals.ts";
import { slotRules, testedByApply } from "./reduction.ts";
import { mayAssume } from "./subtyping.ts";
import { isTag, retag } from "./tags.ts";

/** What fails once a value can reach a place of another type. */
const soundness = ["preservation", "progress", "static-safety", "dynamic-safety", "memory-isolation"];

export const errata: Erratum[] = [
  {
    id: "untagged-primitives",
    class: "paper",
    from: "§4.2, the translation of types",
    summary:
      "A value is in ⟦any⟧ only if it has a field rtti, and a primitive has none. So a string is in ⟦string⟧ and " +
      "not in ⟦any⟧, although string <: any. The clause for Is any shows that primitives are meant to be there.",
    printed: 'Tagged u d h = "rtti" ∈ dom h[d] ∧ …',
    repaired: "A primitive is tagged with its own type.",
    breaks: ["subsumption", "preservation", "dynamic-safety"],
    witness: 'let x:any = "f" in x',
    repair: [taggedAs.replacedBy(rttiOf)],
  },
  {
    id: "constructors-need-types",
    class: "paper",
    from: "§1 and Fig. 2, T-D",
    summary:
      "The text says that a term whose subterms all have type any can be given the type any. No A- rule covers " +
      "constructors, so one that is applied to an any has no type.",
    printed: "Any term whose subterms all have type any has type any.",
    repaired: "The same, for a term that applies no constructor to arguments.",
    breaks: ["any-embedding"],
    witness: "D: bool→T; λx:any. D x",
    repair: [],
    holdsInstead: "any-embedding-without-data",
  },
  {
    id: "apply-tests-argument",
    class: "transcription",
    from: "Fig. 2, the macro apply",
    summary:
      "The macro tests that the argument is a function, where the prose and Fig. 6 test the operator. So a dynamic " +
      "call on anything else dies, and a call of a boolean passes the test.",
    printed: 'typeof(x)=="function" ? f(…) : Q.die()',
    repaired: 'typeof(f)=="function" ? f(…) : Q.die()',
    breaks: ["progress"],
    witness: "true (λx:bool.x)",
    repair: [testedByApply.replacedBy((f) => f)],
  },
  {
    id: "reserved-field",
    class: "reconstruction",
    from: "Fig. 2, T-REC and the macro record",
    summary:
      "A record may have a field named rtti, which the macro then overwrites with the representation of a type. " +
      "Fig. 6 keeps reserved names out of T-Rd and T-Wr, but not out of T-Rec.",
    printed: 'x.set(f̄, s̄), x.set("rtti", ⟨t⟩)',
    repaired: "The RTTI is kept apart from the fields.",
    breaks: [...soundness, "erasure", "wrapping"],
    witness: "{rtti=true}.rtti",
    repair: [newRecord.replacedBy((heap, fields, rtti) => allocate(heap, { kind: "object", rtti, fields }))],
  },
  {
    id: "overwritten-tag",
    class: "reconstruction",
    from: "§2.4 and §3.2, setTag",
    summary:
      "In the one worked case setTag makes the target type the RTTI, and §3.2 says only “at least t”. Done in " +
      "general, that forgets fields which a typed alias relies on. The invariant δ needs the meet of the two types.",
    printed: "RTTI := t",
    repaired: "RTTI := RTTI ⊓ t, or die if there is no meet",
    breaks: ["monotone-tags", ...soundness],
    witness:
      'let p = {a=true,b=true}@{a:ʷ bool} in ⟨setTag {b:ʷ bool}⟩p; p["a"]={}; if p.a then true else false',
    repair: [retag.replacedBy(meet)],
  },
  {
    id: "inductive-unfree",
    class: "reconstruction",
    from: "Fig. 2, unFree",
    summary:
      "If the rules are read inductively, unFree(T) has no derivation for a recursive datatype. A list of booleans " +
      "is then no subtype of any, although §1 says that every static type is.",
    printed: "The least relation that is closed under the rules.",
    repaired: "The greatest such relation.",
    breaks: ["any-embedding-without-data", "any-embedding", "subtyping", "accepts-generated"],
    witness: "Nil: List; Cons: bool,List→List; Nil",
    repair: [mayAssume.replacedBy(() => true)],
  },
  {
    id: "istag-reads-un",
    class: "reconstruction",
    from: "§3.2, isTag",
    summary:
      "T-Q allows isTag on an un, and the text has it look for the RTTI, with no exception for un as canTag has. " +
      "So typed code dereferences an object of the context outside any wrapper, and isTag can hold where canTag fails.",
    printed: "isTag checks whether the RTTI exists and is a subtype of t.",
    repaired: "From un, it answers false without looking.",
    breaks: ["memory-isolation", "tagging"],
    witness: "(λx:un. ⟨isTag {}⟩x) (untyped {})",
    repair: [
      isTag.wrappedBy((printed) => (v, from, t, store) => from.kind !== "un" && printed(v, from, t, store)),
    ],
  },
  {
    id: "hoisted-let",
    class: "reconstruction",
    from: "Fig. 2, T-LET and the macro fun",
    summary:
      "A function declares one variable for each name that it binds by let, so an inner let overwrites an outer " +
      "one of the same name. The paper may take it for granted that bound names are distinct.",
    printed: "let x = e in e′ ⇝ (x = s, s′), under var locals(e)",
    repaired: "Bound variables are first renamed apart, so that let is lexical.",
    breaks: [...soundness, "erasure"],
    witness: "let x=true in let y=(let x={} in x) in x",
    repair: [withLocals.replacedBy((s) => s), ...slotRules.map((rule) => rule.removed())],
  },
  {
    id: "no-gradual-guarantee",
    class: "unclaimed",
    from: "§3.2",
    summary:
      "A function is never retagged, and isTag sees its annotation. So loosening an annotation to any can make a " +
      "program die, or change its answer.",
    printed: "No claim.",
    repaired: "A program with no query or wrap that returns gives the result of its erasure.",
    breaks: ["gradual-guarantee"],
    witness: "(λf:bool→bool. f true)(λx:bool. x)",
    repair: [],
    holdsInstead: "erasure",
  },
  {
    id: "incoherence",
    class: "unclaimed",
    from: "Fig. 2, T-REC",
    summary:
      "T-REC may choose among many types for one record, and the choice becomes RTTI that a program can see.",
    printed: "No claim.",
    repaired: "A program with no query or wrap that returns gives the result of its erasure.",
    breaks: ["coherence"],
    witness: "⟨isTag {f:ʷ bool}⟩{f=true}",
    repair: [],
    holdsInstead: "erasure",
  },
];
