// What a calculus is written with.
export { type Bug, type Calculus, defineCalculus, type Erratum } from "./calculus.ts";
export { Env } from "./env.ts";
export { LimitError } from "./errors.ts";
export { type Machine, type Outcome, type Run, redexFinder, run, showEnding } from "./machine.ts";
export { fired } from "./rules/ambient.ts";
export { spendFuel, withFuel } from "./rules/fuel.ts";
export { type Judgment, judgment, type Relation, relation } from "./rules/judgment.ts";
export { type Metafunction, metafunction } from "./rules/metafunction.ts";
export {
  attempt,
  defined,
  describeRejection,
  given,
  orRejection,
  premise,
  Rejection,
  reject,
  shape,
} from "./rules/premises.ts";
export { type Reduction, reduction } from "./rules/reduction.ts";
export type { Change, Definition, Rule } from "./rules/rule.ts";
export {
  type Configuration,
  discardContext,
  next,
  type RuntimeError,
  raise,
  type Step,
} from "./rules/step.ts";
export { freshName, limitTraversal } from "./syntax/binding.ts";
export {
  binder,
  binders,
  list,
  type Node,
  type OfKind,
  opaque,
  optional,
  type SortDescription,
  scalar,
  symbol,
  symbols,
  variable,
  variables,
} from "./syntax/fields.ts";
export { defineSyntax, type Syntax } from "./syntax/syntax.ts";
export { type Grammar, syntaxError } from "./text/grammar.ts";
export { defineLanguage, type Language } from "./text/language.ts";
export { type Printed, type Printer, printer } from "./text/printer.ts";
export { printed, repaired, type Variant, withVariant } from "./variant.ts";
