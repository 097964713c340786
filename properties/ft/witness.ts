import { method } from "../../calculi/ft/classes.ts";
import { globallyOk, mergesOk, stronger } from "../../calculi/ft/consistency.ts";
import { bind, bindAll, type Context, unbind } from "../../calculi/ft/context.ts";
import { fetch } from "../../calculi/ft/heap.ts";
import { objectName } from "../../calculi/ft/printer.ts";
import { freshReference, type Store, spineOf } from "../../calculi/ft/reduction.ts";
import {
  accesses,
  type Expr,
  formalsOf,
  isValue,
  ref,
  sameType,
  type Type,
  Void,
  zip,
} from "../../calculi/ft/syntax.ts";
import { demote, splitType } from "../../calculi/ft/types.ts";
import { typing } from "../../calculi/ft/typing.ts";
import { attempt, type Configuration, defined, premise } from "../../kernel/index.ts";

export type State = Configuration<Expr, Store>;

/** Δ ⊢ e : T ⊣ Δ″ */
export interface Witness {
  readonly Δ: Context;
  readonly type: Type;
  readonly output: Context;
}

/** The redex of a term of type `T`, and the type that its place asks for. */
function focus(e: Expr, T: Type): [redex: Expr, expected: Type] {
  if (e.kind === "let" && !isValue(e.bound)) return focus(e.bound, e.type);
  if (e.kind === "return" && e.body.kind === "return") return [e, T];
  return (e.kind === "merge" || e.kind === "return") && !isValue(e.body) ? focus(e.body, T) : [e, T];
}

/** The Δ′ whose existence Theorem 3.5 claims, for the step from one state to the next. */
export function nextContext(Δ: Context, T: Type, from: State, to: State): Context {
  const [redex, expected] = focus(from.term, T);
  const { μ, ρ, CT } = from.state;
  const fresh = freshReference(from.state);
  if (redex.kind === "let") {
    return bind(
      redex.bound.kind === "object" ? unbind(Δ, objectName(redex.bound.address)) : Δ,
      fresh,
      redex.type,
    );
  }
  if (redex.kind === "hold") {
    const residual = splitType(defined("l : T ∈ Δ", Δ.get(redex.target)), redex.type, CT);
    return bind(bind(Δ, redex.target, residual), fresh, demote(redex.type));
  }
  if (redex.kind === "return" && redex.body.kind === "return") return Δ;

  const after = typing(redex, Δ, CT, expected);
  if (redex.kind === "invoke") {
    // The method that runs may be an override, whose receiver has a lower class.
    const C = defined("μ(ρ(l)) = C(ō)", fetch(μ, ρ.lookup(redex.target))).state;
    const inputs = formalsOf(method(redex.method, C, CT)).map(([, { input }]) => input);
    return bindAll(after.Δ, zip([redex.target, ...redex.args], inputs));
  }
  // Any other redex becomes a value. It takes the redex's type, and the redex's output is what is left.
  const value = spineOf(to.term).at(-1);
  return value?.kind === "object" ? bind(after.Δ, objectName(value.address), after.type) : after.Δ;
}

/** The conclusion of Theorem 3.5, for one choice of Δ′. It fails as a rule does. */
export function retype(Δ: Context, { term, state }: State, before: Witness): Witness {
  globallyOk(state, Δ);
  mergesOk(term, state);
  const after = typing(term, Δ, state.CT, before.type);
  premise("e′ has the type of e", sameType(after.type, before.type));
  premise("the output context is stronger than before", stronger(after.Δ, before.output, state.CT));
  return { Δ, type: before.type, output: after.Δ };
}

/** Every context that differs from Δ only in what the references `ls` truly say of their objects. */
export function* retypings(Δ: Context, [l, ...ls]: readonly string[], store: Store): Iterable<Context> {
  if (l === undefined) return yield Δ;
  const { μ, ρ, CT } = store;
  const above = (C: string): string[] => CT.names.filter((D) => CT.isSubclass(C, D));
  const actual = fetch(μ, ρ.lookup(l))?.state;
  const types =
    actual === undefined
      ? [Void]
      : above(actual).flatMap((C) => above(C).flatMap((D) => accesses.map((k) => ref(k, D, C))));
  for (const T of types) yield* retypings(bind(Δ, l, T), ls, store);
}

const mostRetypings = 1000;

/** Types the state after a step, with the context that we predict if that one will do. */
export function witnessAfter(to: State, before: Witness, from: State): Witness {
  const predicted = nextContext(before.Δ, before.type, from, to);
  const [redex] = focus(from.term, before.type);
  if (redex.kind === "invoke") {
    const usual = attempt(() => retype(predicted, to, before));
    if (usual) return usual;
    // The theorem asks only for some Δ′. A call is the one step with a real choice, so try the others.
    let tries = 0;
    for (const Δ of retypings(predicted, [redex.target, ...redex.args], to.state)) {
      const other = attempt(() => retype(Δ, to, before));
      if (other) return other;
      if (++tries === mostRetypings) break;
    }
  }
  return retype(predicted, to, before);
}
