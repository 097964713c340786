import { bind, bindAll, unbind } from "../../calculi/ft/context.ts";
import { formalsOf, sameType, zip } from "../../calculi/ft/syntax.ts";
import { globallyOk, mergesOk, sameOutput } from "../../calculi/gft/internal/consistency.ts";
import { freshReference, objectAt, type Store } from "../../calculi/gft/internal/heap.ts";
import { decompose, internalSyntax, isValue, type Term, under } from "../../calculi/gft/internal/syntax.ts";
import { internalTyping, nameOf } from "../../calculi/gft/internal/typing.ts";
import { type Context, isDyn, type Typed } from "../../calculi/gft/syntax.ts";
import { demote, demoteAll, methodIn } from "../../calculi/gft/types.ts";
import { type Configuration, defined, premise } from "../../kernel/index.ts";

export type State = Configuration<Term, Store>;

/** The context for the contractum, given Δ ⊢ redex : T ⊣ Δ′. */
function predict(redex: Term, contractum: Term, Δ: Context, typed: Typed, store: Store): Context {
  const fresh = freshReference(store);
  switch (redex.kind) {
    case "let": {
      const { type, Δ: rest } = internalTyping(redex.bound, Δ, store.CT);
      const unused =
        type.kind === "Void" && !internalSyntax.freeVariables(redex.body, "term").has(redex.name);
      return unused ? rest : bind(rest, fresh, type);
    }
    case "hold":
      return bind(bind(Δ, redex.target, redex.residual), fresh, demote(redex.part));
    case "invoke": {
      // The method that runs may be an override, whose receiver has a lower class. Its body need not demote.
      const C = defined("μ(ρ(l)) = C(ō) P̄", objectAt(store, redex.target)).stored.state;
      const M = defined("method(m, C) is defined", methodIn(redex.method, C, store.CT));
      const inputs = formalsOf(M).map(([, { input }]) => input);
      return bindAll(demoteAll(Δ), zip([redex.target, ...redex.args], inputs));
    }
    default:
      // A dynamic operation expands in place. Any other redex becomes a value, which takes the redex's type.
      if (!isValue(contractum)) return Δ;
      return contractum.kind === "object" || isDyn(typed.type)
        ? bind(typed.Δ, nameOf(contractum), typed.type)
        : typed.Δ;
  }
}

function sameTyping(after: Typed, before: Typed): void {
  premise("e′ has the type of e", sameType(after.type, before.type));
  premise("the output context is the same", sameOutput(before.Δ, after.Δ));
}

/** Δ″ for the step 𝔼[r] → 𝔼[c]. It fails unless c has the type and the output context of r. */
function replaceRedex(Δ: Context, from: State, to: State): Context {
  const { CT } = from.state;
  const { frames, redex } = decompose(from.term);
  const contractum = under(to.term, frames.length);
  // `void; e` has the typing of e.
  if (redex.kind === "sequence" && contractum === redex.body) return Δ;

  const held = frames.flatMap((frame) =>
    frame.kind === "merge" ? [[frame.holder, frame.held] as const] : [],
  );
  const inside = held.reduce((rest, [holder]) => unbind(rest, holder), Δ);
  const before = internalTyping(redex, inside, CT);
  const predicted = predict(redex, contractum, inside, before, from.state);
  sameTyping(internalTyping(contractum, predicted, CT), before);
  return held.length === 0 ? predicted : bindAll(predicted, held);
}

/**
 * The Δ″ whose existence Theorem 4.2 claims, checked against its conclusion. The typing of 𝔼[e] depends on e only
 * through its type and its output context, so it is enough to type the redex and what it becomes.
 */
export function witnessAfter(to: State, Δ: Context, from: State): Context {
  const next = replaceRedex(Δ, from, to);
  if (next !== Δ || to.state.μ !== from.state.μ) globallyOk(to.state, next);
  mergesOk(to.term, to.state);
  return next;
}

/** The same, without trusting that argument: it also types the whole term again. */
export function witnessForWhole(to: State, before: Typed, from: State): Typed {
  const Δ = witnessAfter(to, before.Δ, from);
  sameTyping(internalTyping(to.term, Δ, to.state.CT), { type: before.type, Δ: new Map() });
  return { type: before.type, Δ };
}
