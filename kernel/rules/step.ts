import type { Node } from "../syntax/fields.ts";

export interface Configuration<Term, State> {
  readonly term: Term;
  readonly state: State;
}

/** An error that the calculus itself defines, such as blame. It is not the same as being stuck. */
export interface RuntimeError {
  readonly message: string;
  readonly blame?: readonly string[];
  /** The node of the source program that the error points to. */
  readonly at?: Node | undefined;
}

/** One transition. After an error, `term` is the redex that raised it. */
export class Step<Term, State> implements Configuration<Term, State> {
  /** The name of the rule that contracted the redex. */
  rule = "";
  /** Its place among the successors of its state, once a run has taken it. */
  choice = 0;
  term: Term;
  state: State;
  error: RuntimeError | undefined = undefined;
  /** True once the step has thrown its evaluation context away. */
  escaped = false;
  /** When recording: the term before the step, and the redex, which occurs in it exactly once. */
  focus: { whole: Term; redex: Term } | undefined = undefined;

  constructor(term: Term, state: State) {
    this.term = term;
    this.state = state;
  }
}

export class Raised {
  readonly error: RuntimeError;

  constructor(error: RuntimeError) {
    this.error = error;
  }
}

/** The result of a rule that changes the state as well as the term. */
export function next<Term, State>(term: Term, state: State): Step<Term, State> {
  return new Step(term, state);
}

/** The result of a rule that ends the run with one of the calculus's own errors. */
export function raise(error: RuntimeError): Raised {
  return new Raised(error);
}

/** The result of a rule `E[e] → term`. */
export function discardContext<Term, State>(term: Term, state: State): Step<Term, State> {
  const step = new Step(term, state);
  step.escaped = true;
  return step;
}
