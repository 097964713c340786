import {
  type Change,
  type Definition,
  given,
  type Metafunction,
  metafunction,
  type Reduction,
  raise,
  reduction,
} from "metacheck";
import { type Constant, type Dialect, num, sameType, type Term } from "./syntax.ts";

export type Substitute = (body: Term, name: string, value: Term) => Term;

export const isConstant = (term: Term, name: Constant): boolean =>
  term.kind === "const" && term.name === name;

/** Whether two constants agree on their first type argument. Outside poly-stlc they have none. */
export function sameElementType(a: Term, b: Term): boolean {
  const [A, B] = [a.kind === "const" && a.types[0], b.kind === "const" && b.types[0]];
  return A && B ? sameType(A, B) : !A && !B;
}

export interface Pair {
  readonly cons: Term;
  readonly head: Term;
  readonly tail: Term;
}

export interface CallByValue<State> {
  readonly step: Reduction<Term, State>;
  readonly isValue: (term: Term) => boolean;
  /** The parts of `cons v₁ v₂`. */
  readonly asPair: (term: Term) => Pair | undefined;
  readonly definitions: readonly Definition[];
  /** The seeded bugs of these rules. */
  readonly mistakes: Readonly<
    Record<"pairsAreNotValues" | "tailGivesHead" | "headOfHalfPair" | "argumentsStayPut", Change>
  >;
}

/** The values, contexts and rules that all four models have. */
export function callByValue<State>({ types }: Dialect, substitute: Substitute): CallByValue<State> {
  const isValue: Metafunction<(term: Term) => boolean> = metafunction("v", {}, (term: Term): boolean => {
    if (term.kind !== "app") return term.kind === "var" ? types === "inferred" : term.kind !== "let";
    const { fun, arg } = term;
    if (fun.kind === "app") return isConstant(fun.fun, "cons") && isValue(fun.arg) && isValue(arg);
    return (
      fun.kind === "const" &&
      (fun.name === "cons" || fun.name === "+" || fun.name === "map" || fun.name === "set") &&
      isValue(arg)
    );
  });

  function asPair(term: Term): Pair | undefined {
    if (term.kind !== "app" || term.fun.kind !== "app" || !isConstant(term.fun.fun, "cons")) return undefined;
    return isValue(term.fun.arg) && isValue(term.arg)
      ? { cons: term.fun.fun, head: term.fun.arg, tail: term.arg }
      : undefined;
  }

  /** For `hd (cons v₁ v₂)` or `tl (cons v₁ v₂)`, the pair. */
  function selected(selector: Constant, fun: Term, arg: Term): Pair | undefined {
    const pair = isConstant(fun, selector) ? asPair(arg) : undefined;
    return pair && sameElementType(fun, pair.cons) ? pair : undefined;
  }

  const step = reduction<Term, State>("reduction");
  step.context("E M", { on: "app", hole: "fun" });
  const argument = step.context("v E", { on: "app", hole: "arg" }, ({ fun }) =>
    given("the operator is a value", isValue(fun)),
  );
  step.rule(
    "β",
    { on: "app" },
    ({ fun, arg }) =>
      fun.kind === "lam" &&
      given("the argument is a value", isValue(arg)) &&
      substitute(fun.body, fun.param, arg),
  );
  const head = step.rule("hd", { on: "app" }, ({ fun, arg }) => selected("hd", fun, arg)?.head);
  const tail = step.rule("tl", { on: "app" }, ({ fun, arg }) => selected("tl", fun, arg)?.tail);
  step.rule("+", { on: "app" }, ({ fun, arg }) => {
    return (
      arg.kind === "num" &&
      fun.kind === "app" &&
      fun.arg.kind === "num" &&
      isConstant(fun.fun, "+") &&
      num(fun.arg.value + arg.value)
    );
  });
  step.rule("empty list", { on: "app" }, ({ fun, arg }) => {
    return (
      isConstant(arg, "nil") &&
      (isConstant(fun, "hd") || isConstant(fun, "tl")) &&
      sameElementType(fun, arg) &&
      raise({ message: "error" })
    );
  });

  const mistakes = {
    pairsAreNotValues: isValue.wrappedBy(
      (correct) => (term) => !(term.kind === "app" && term.fun.kind === "app") && correct(term),
    ),
    tailGivesHead: tail.replacedBy(({ fun, arg }) => selected("tl", fun, arg)?.head),
    headOfHalfPair: head.replacedBy(({ fun, arg }) => {
      return (
        isConstant(fun, "hd") &&
        arg.kind === "app" &&
        isConstant(arg.fun, "cons") &&
        sameElementType(fun, arg.fun) &&
        isValue(arg.arg) &&
        arg.arg
      );
    }),
    argumentsStayPut: argument.removed(),
  };
  return { step, isValue, asPair, definitions: [isValue, step], mistakes };
}
