// What a calculus with refinements, or a theorem with a proof, is written with.
export { evaluateFormula, type Interpretation, type LogicValue } from "./evaluate.ts";
export {
  applyKappa,
  callsIn,
  type HornConstraint,
  harvestQualifiers,
  hornConstraints,
  instantiateQualifiers,
  type Kappa,
  type LiquidFailure,
  type LiquidResult,
  type Solution,
  solveHorn,
} from "./liquid.ts";
export {
  decide,
  describeObligation,
  inconsistentContext,
  nonTrivialObligation,
  obligation,
  obligationTags,
} from "./obligation.ts";
export {
  type Formula,
  logic,
  type Sort,
  showFormula,
  sortOf,
  substituteIn,
  type Variable,
  variablesOf,
} from "./terms.ts";
export { type Model, showModel, type Validity, valid } from "./valid.ts";
export { loadSolver } from "./z3.ts";
