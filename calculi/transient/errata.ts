import type { Erratum } from "../../kernel/index.ts";
import {
  type BlameMap,
  candidatesIn,
  collectblame,
  ExtractMismatch,
  extendPath,
  type Path,
} from "./blame.ts";
import { type Labelled, partsOf } from "./labelled-types.ts";
import { safetyHypothesis } from "./open-world.ts";
import { convertResult } from "./translation.ts";
import { noTags, tagTyping } from "./typing.ts";

function depthOf(L: Labelled): number {
  return 1 + Math.max(0, ...partsOf(L).map(depthOf));
}

/**
 * The least fixed point of the printed equations. No L can tell two paths apart beyond its own depth, so
 * there are finitely many states. A visited set of addresses alone would drop labels.
 */
function collectOnce(start: Path, B: BlameMap, address: number): Labelled[] {
  const deepest = B.flat().reduce((depth, b) => Math.max(depth, b.kind === "cast" ? depthOf(b.type) : 0), 1);
  const visited = new Set<string>();
  const visit = (path: Path, at: number): Labelled[] => {
    const state = `${at} ${path}`;
    if (visited.has(state)) return [];
    visited.add(state);
    return (B[at] ?? []).flatMap((b) =>
      b.kind === "cast"
        ? candidatesIn(b.type, path)
        : visit(extendPath(b.role, path).slice(0, deepest), b.address),
    );
  };
  return visit(start, address);
}

const needBlameToReturn = ["type-soundness", "open-world-soundness", "dynamic-guarantee-tightening"];

export const errata: Erratum[] = [
  {
    id: "cyclic-blame-map",
    class: "reconstruction",
    from: "Fig. 6 and §4.3",
    summary:
      "A function that returns or receives itself gets a pointer to itself in the blame map. When one of its checks " +
      "then fails, collectblame follows that pointer for ever, so the state neither steps nor is stuck ◆. The " +
      "recursion is legible and the prose agrees; the rule that adds the pointer is ours, from the prose of §4.2.",
    printed: "collectblame(r̄, B, ⟨a,r⟩) = ⋃ collectblame(r;r̄, B, b) for b ∈ B(a)",
    repaired: "the same, visiting each (a, r̄) once, with r̄ cut to the depth of the deepest L in B",
    breaks: needBlameToReturn,
    witness: "(fun f (x:int)→★. f) 0 (ref 0)",
    repair: [collectblame.replacedBy(collectOnce)],
  },
  {
    id: "partial-extract",
    class: "transcription",
    from: "Fig. 6",
    summary:
      "extract has no clause for a path that does not fit the labelled type, as when an address was cast at two " +
      "unrelated types. Blame is then undefined, and the failing check has no step. The prose mentions no such " +
      "clause, but our copy of the figure is damaged.",
    printed: "extract(r:r̄, L) is defined only if r fits L, or L is ★",
    repaired: "otherwise extract(r:r̄, ⊥^ℓ) = ⊥^ℓ and extract(r:r̄, L) = ★",
    breaks: needBlameToReturn,
    witness: "(fun k (h:int→★)→★. (fun c (d:★)→★. d (fun g (y:int)→int. y)) h) (fun f (x:★)→★. x (ref 0))",
    repair: [ExtractMismatch.added()],
  },
  {
    id: "empty-blame",
    class: "unclaimed",
    from: "Fig. 3",
    summary:
      "Fun asks that the body's type be consistent with the declared result, but emits no cast. That conversion is " +
      "never recorded, so a closed program can fail with no label to blame. No numbered theorem rules this out, " +
      "though §3.1 says that every implicit conversion updates the blame map.",
    printed: "fun f x. let x = x⇓⟨⌊T₁⌋;f;ARG⟩ in e′",
    repaired: "fun f x. let x = x⇓⟨⌊T₁⌋;f;ARG⟩ in e′ :: T₂′ ⇒ℓ T₂",
    breaks: ["blame-is-not-empty"],
    witness: "(fun f (x:★)→int. x) (ref 0)",
    repair: [convertResult.replacedBy((body, T2, fresh, site) => fresh.cast(body, T2, site))],
  },
  {
    id: "untyped-blame-safety",
    class: "reconstruction",
    from: "Lemma 5.2",
    summary:
      "The lemma has no typing premise, so a safe cast on a value that lacks its source tag is blamed. Translation " +
      "never produces one, and Theorem 5.4 is unharmed. The definition of safety is in a supplement that we lack, " +
      "and may cover this.",
    printed: "If B ⊢ e safe ℓ and B ⊢ σ safe ℓ …",
    repaired: "If ∅;Σ ⊢ e : S and Σ ⊢ σ and B ⊢ e safe ℓ and B ⊢ σ safe ℓ …",
    breaks: ["blame-safety"],
    witness: "◆ 0 :: ★→★ ⇒ ★→★",
    repair: [safetyHypothesis.replacedBy((term) => void tagTyping(term, noTags, []))],
  },
  {
    id: "bystanders-blamed",
    class: "unclaimed",
    from: "§3.2",
    summary:
      "The blame map is keyed by address, so a cast on one alias is blamed for what was done through another. " +
      "The paper says so: it is the price of having no proxies.",
    printed: "every conflicting cast that is reachable in B is blamed",
    repaired: "none: this is by design",
    breaks: ["blame-is-exact"],
    witness: "(fun f (r:ref int)→int. (fun g (a:★)→int. 0) r + (fun h (b:★)→int. b := ref 0) r + !r) (ref 0)",
    repair: [],
    holdsInstead: "blame",
  },
];
