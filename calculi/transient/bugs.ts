import type { Bug } from "../../kernel/index.ts";
import { extendPath, hastype, resolve } from "./blame.ts";
import { type Compile, compileCast, compileInvariant, compileParts } from "./labelled-types.ts";
import { syntax } from "./syntax.ts";
import type { Term } from "./target.ts";
import { App, Deref, Fun, type Translated } from "./translation.ts";
import { blameSubtype, ConsistentRef, MatchDynRef, SubtypeRef } from "./types.ts";

/** A translation rule whose output is edited. */
function emitting<Args extends unknown[]>(edit: (term: Term) => Term) {
  return (rule: (...args: Args) => Translated | false | undefined) =>
    (...args: Args): Translated | false | undefined => {
      const translated = rule(...args);
      return translated && { ...translated, term: edit(translated.term) };
    };
}

const withoutEntryCheck = (e: Term): Term =>
  e.kind === "fun" && e.body.kind === "let" ? { ...e, body: e.body.body } : e;
const withoutResultCheck = (e: Term): Term =>
  e.kind === "let" && e.body.kind === "check" ? { ...e, body: e.body.term } : e;
const withoutOperatorCast = (e: Term): Term =>
  e.kind === "let" && e.bound.kind === "cast" ? { ...e, bound: e.bound.term } : e;

const unflippedDomain: Compile = (T1, T2, ℓ) => {
  const label = T1.kind === "dyn" ? ℓ : undefined;
  const L = compileParts(T1, T2, ℓ, label, compileCast, compileInvariant);
  const reversed = compileParts(T2, T1, ℓ, label, compileCast, compileInvariant);
  return L.kind === "arrow" && reversed.kind === "arrow" ? { ...L, domain: reversed.domain } : L;
};

export const bugs: Bug[] = [
  {
    id: "1",
    summary: "Fun omits the ARG check",
    caughtBy: ["translation-typing"],
    changes: [Fun.wrappedBy(emitting(withoutEntryCheck))],
  },
  {
    id: "2a",
    summary: "App omits the RES check",
    caughtBy: ["translation-typing"],
    changes: [App.wrappedBy(emitting(withoutResultCheck))],
  },
  {
    id: "2b",
    summary: "Deref omits the DEREF check",
    caughtBy: ["translation-typing"],
    changes: [Deref.wrappedBy(emitting(withoutResultCheck))],
  },
  {
    id: "3",
    summary: "App omits the cast on the operator",
    caughtBy: ["type-soundness"],
    changes: [App.wrappedBy(emitting(withoutOperatorCast))],
  },
  {
    id: "4",
    summary: "hastype accepts any address for → and for ref",
    caughtBy: ["type-soundness"],
    changes: [
      hastype.wrappedBy(
        (exact) => (σ, v, S) => (S === "→" || S === "ref" ? v.kind === "address" : exact(σ, v, S)),
      ),
    ],
  },
  {
    id: "5",
    summary: "The arrow clause of Fig. 5 does not flip the domain",
    caughtBy: ["safe-casts-are-unlabelled"],
    changes: [compileCast.replacedBy(unflippedDomain)],
  },
  {
    id: "6",
    summary: "<:b is covariant under ref",
    caughtBy: ["safe-casts-are-unlabelled"],
    changes: [SubtypeRef.replacedBy((T, U) => U.kind === "refType" && blameSubtype(T.content, U.content))],
  },
  {
    id: "7",
    summary: "Casts of references compile with ⇒ in place of ⇔",
    caughtBy: ["safe-casts-are-unlabelled"],
    changes: [compileInvariant.replacedBy((T1, T2, ℓ) => compileCast(T1, T2, ℓ))],
  },
  {
    id: "8",
    summary: "collectblame appends r to the path",
    caughtBy: ["blame-oracle"],
    changes: [extendPath.replacedBy((r, path) => [...path, r])],
  },
  {
    id: "9",
    summary: "resolve keeps every candidate",
    caughtBy: ["blame-oracle"],
    changes: [resolve.without("¬hastype(σ, v, ⌊L⌋)")],
  },
  {
    id: "10a",
    summary: "★ ▷ ref ★ is missing",
    caughtBy: ["static-guarantee"],
    changes: [MatchDynRef.removed()],
  },
  {
    id: "10b",
    summary: "Consistency under ref is equality",
    caughtBy: ["static-guarantee"],
    changes: [ConsistentRef.replacedBy((T, U) => syntax.equal(T, U))],
  },
];
