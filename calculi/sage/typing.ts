import { defined, given, judgment, metafunction, premise } from "../../kernel/index.ts";
import { exposed, isSettled, singleton, underlyingIn } from "./computed-types.ts";
import { ty } from "./constants.ts";
import { apart, resolve } from "./environment.ts";
import { showEnvironment, showTerm } from "./printer.ts";
import { evaluate, isValue } from "./reduction.ts";
import { derivable } from "./subtyping.ts";
import {
  apply,
  type Binding,
  defaultFuel,
  type Environment,
  is,
  isClosed,
  operands,
  pi,
  ref,
  Star,
  substitute,
  type Term,
} from "./syntax.ts";

/** Typing is undecidable. A premise that can be neither derived nor refuted is let through, and counted. */
export interface Doubts {
  count: number;
  /** The types of closed terms that were typed before. A step leaves most of a term as it was. */
  readonly known?: Map<Term, Term>;
}

/** A stuck term, so that every question about it is answered ?. */
const undetermined = apply(ref("?"), ref("?"));

/** The environment entry for `let x = v : S`. */
export const letBinding = metafunction(
  "let binding",
  { from: "Figs. 6 and 8" },
  (name: string, value: Term, type: Term): Binding => ({ name, value, type }),
);

export const typing = judgment<(t: Term, E: Environment, doubts: Doubts) => Term>("typing", {
  from: "Fig. 6",
  show: (T, t, E) => `${showEnvironment(E)} ⊢ ${showTerm(t)} : ${showTerm(T)}`,
});

interface Typed {
  readonly t: Term;
  readonly S: Term;
}

/** From `t : S` to `t : T`. */
export const subsumption = judgment<(typed: Typed, T: Term, E: Environment, doubts: Doubts) => true>(
  "subsumption",
  {
    show: (_, { t }, T, E) => `${showEnvironment(E)} ⊢ ${showTerm(t)} : ${showTerm(T)}`,
  },
);

function typeOf(t: Term, E: Environment, doubts: Doubts): Term {
  const known = E.length === 0 ? doubts.known : undefined;
  const T = known?.get(t) ?? typing(t, E, doubts);
  known?.set(t, T);
  return T;
}

export function hasType(t: Term, T: Term, E: Environment, doubts: Doubts): true {
  return subsumption({ t, S: typeOf(t, E, doubts) }, T, E, doubts);
}

typing.rule("T-CONST", { on: ["const", "num"] }, (c) => ty(c));

typing.rule("T-VAR", { on: "var" }, ({ name: x }, E) =>
  singleton(
    x,
    defined(
      "x ∈ E",
      E.find(({ name }) => name === x),
    ).type,
    E,
  ),
);

typing.rule("T-FUN", { on: "lam" }, ({ param, type: S, body }, E, doubts) => {
  hasType(S, Star, E, doubts);
  const [x, t] = apart(E, param, body);
  return pi(x, S, typing(t, [...E, { name: x, type: S }], doubts));
});

typing.rule("T-ARROW", { on: "arrow" }, ({ param, domain: S, range }, E, doubts) => {
  hasType(S, Star, E, doubts);
  const [x, T] = apart(E, param, range);
  hasType(T, Star, [...E, { name: x, type: S }], doubts);
  return Star;
});

typing.rule("T-APP", { on: "app" }, ({ fun, arg }, E, doubts) => {
  const F = underlyingIn(E, typeOf(fun, E, doubts));
  premise("t₁ : x:S → T", F.kind === "arrow" || !isSettled(F));
  if (F.kind !== "arrow") {
    doubts.count++;
    return undetermined;
  }
  hasType(arg, F.domain, E, doubts);
  return substitute(F.range, F.param, arg);
});

export const TLet = typing.rule("T-LET", { on: "let" }, ({ name, bound: v, type: S, body }, E, doubts) => {
  premise("v is a value", isValue(v));
  hasType(v, S, E, doubts);
  const [x, t] = apart(E, name, body);
  return substitute(typing(t, [...E, letBinding(x, v, S)], doubts), x, v);
});

subsumption.rule("T-SUB", { from: "Fig. 6" }, ({ S }, T, E, doubts) => {
  const { answer } = derivable({ E, S, T });
  if (answer === "?") doubts.count++;
  return given("E ⊢ S <: T", answer !== "×") || undefined;
});

subsumption.rule("T-REFINE", { from: "Appendix A" }, (typed, goal, E, doubts) => {
  const budget = { left: defaultFuel };
  const [T, f] = defined(
    "E ⊢ S <: T, or T is a refinement",
    operands(exposed(resolve(E, goal), budget), "Refine"),
  );
  const claim = apply(f, resolve(E, typed.t));
  premise("s and its type are closed", isClosed(claim));
  subsumption(typed, T, E, doubts);
  const result = evaluate(claim, budget);
  premise("∅ ⊨ t[x := s]", !is(result, "false"));
  if (!is(result, "true")) doubts.count++;
  return true;
});

export const wellFormed = judgment<(E: Environment, doubts: Doubts) => true>("well-formed environment", {
  from: "Appendix A",
  show: (_, E) => `⊢ ${showEnvironment(E)}`,
});

wellFormed.rule("WE-EMPTY", {}, (E) => E.length === 0 || undefined);

wellFormed.rule("WE-EXT1", {}, (extended, doubts) => {
  const [E, last] = [extended.slice(0, -1), extended.at(-1)];
  return last && !last.value && wellFormed(E, doubts) && hasType(last.type, Star, E, doubts);
});

wellFormed.rule("WE-EXT2", {}, (extended, doubts) => {
  const [E, last] = [extended.slice(0, -1), extended.at(-1)];
  return (
    last?.value &&
    wellFormed(E, doubts) &&
    hasType(last.type, Star, E, doubts) &&
    hasType(last.value, last.type, E, doubts)
  );
});
