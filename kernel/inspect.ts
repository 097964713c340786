import type { Calculus } from "./calculus.ts";
import { isStackOverflow, LimitError, messageOf, UsageError } from "./errors.ts";
import { type Machine, type Outcome, type Run, run, showValue, whyStuck } from "./machine.ts";
import { ambient, beginCase } from "./rules/ambient.ts";
import { type Derivation, derivationsUnder, explain, record } from "./rules/derivation.ts";
import { Rejection } from "./rules/premises.ts";
import { isNode } from "./syntax/constructors.ts";
import type { Node } from "./syntax/fields.ts";
import type { Range } from "./text/printer.ts";
import { type Parsed, ParseError, positionOf } from "./text/source.ts";
import { type TraceState, traceOf } from "./trace.ts";

export interface ProgramError {
  /** "crash" means that the calculus's own code threw. */
  kind: "syntax" | "type" | "limit" | "crash";
  rule: string | null;
  premise: string | null;
  line: number;
  column: number;
  /** How many characters the offending text spans. */
  length: number;
  message: string;
  /** What the failing rule had already derived. */
  known: string[];
  /** For a failed refinement: the obligation, and an assignment that falsifies it. */
  notes: string[];
}

/** Everything there is to say about one program, as plain data. */
export interface Inspection {
  accepted: boolean;
  type: string | null;
  outcome: Outcome | null;
  value: string | null;
  blame: string[];
  steps: number;
  error: ProgramError | null;
  /** For a run that ends in an error or is stuck: what happened, and where if the calculus knows. */
  failure: { message: string; line: number | null; column: number | null } | null;
  details: Record<string, string>;
  derivation?: Derivation[] | undefined;
  trace?: TraceState[] | undefined;
}

export interface InspectOptions {
  readonly fuel?: number | undefined;
  readonly trace?: boolean | undefined;
  readonly derivation?: boolean | undefined;
  /** Runs the program even if it is ill typed. */
  readonly unchecked?: boolean | undefined;
  /** Which successor to take, by index, at each state that has several. The first is the default. */
  readonly schedule?: readonly number[] | undefined;
  /** Cuts very large derivations and terms short, to keep a report small. */
  readonly forReport?: boolean | undefined;
}

export const defaultFuel = 10_000;
const reportLimits = { derivationNodes: 500, traceCharacters: 3_000_000 };

/** Says which rule was running when `error` was thrown, and what went wrong. */
export function describeCrash(error: unknown): { rule: string | null; message: string } {
  const rule = ambient.rule?.name ?? null;
  const culprit = rule ?? "the calculus's code";
  if (error instanceof Rejection)
    return { rule, message: `${culprit} found no derivation: ${error.premise}` };
  return {
    rule,
    message: isStackOverflow(error)
      ? `${culprit} recurses without end`
      : `${culprit} threw: ${messageOf(error)}`,
  };
}

function errorAt(
  text: string,
  [start, end]: Range,
  kind: ProgramError["kind"],
  message: string,
): ProgramError {
  return {
    kind,
    rule: null,
    premise: null,
    ...positionOf(text, start),
    length: end - start,
    message,
    known: [],
    notes: [],
  };
}

function asProgramError(text: string, error: unknown): ProgramError {
  if (error instanceof ParseError)
    return errorAt(text, [error.offset, error.offset + 1], error.kind, error.message);
  if (error instanceof LimitError) return errorAt(text, [0, 0], "limit", error.message);
  const { rule, message } = describeCrash(error);
  if (!isStackOverflow(error)) return { ...errorAt(text, [0, 0], "crash", message), rule };
  return { ...errorAt(text, [0, 0], "limit", `the program is nested too deeply, or ${message}`), rule };
}

/** Parses, checks and runs a program under the rules in force. A bad program is a result, not an exception. */
export function inspect(calculus: Calculus, text: string, options: InspectOptions = {}): Inspection {
  if (options.unchecked && calculus.loadUnchecked === undefined) {
    throw new UsageError(`${calculus.id} can only run programs that it has checked.`);
  }
  const inspection: Inspection = {
    accepted: false,
    type: null,
    outcome: null,
    value: null,
    blame: [],
    steps: 0,
    error: null,
    failure: null,
    details: {},
  };
  beginCase();
  try {
    checkAndRun(calculus, text, options, inspection);
  } catch (error) {
    inspection.error = asProgramError(text, error);
    beginCase();
  }
  return inspection;
}

function checkAndRun(
  calculus: Calculus,
  text: string,
  options: InspectOptions,
  inspection: Inspection,
): void {
  const parsed = calculus.language.parse(text);
  const { program, spans } = parsed;
  const { result: checked, root } = record(() => calculus.check(program));
  if (checked instanceof Rejection) {
    const { rule, premise, known, subjects } = explain(root, checked);
    const located = [checked.at, ...subjects, program]
      .filter(isNode)
      .map((node) => spans.get(node))
      .find((span) => span);
    const message = checked.rule === undefined ? premise : `${rule} needs ${premise}`;
    inspection.error = {
      ...errorAt(text, located ?? [0, 0], "type", message),
      rule,
      premise,
      known,
      notes: checked.notes?.() ?? [],
    };
    if (!options.unchecked) return;
  } else {
    inspection.accepted = true;
    inspection.type = calculus.showType(checked);
    inspection.details = calculus.showDetails?.(checked) ?? {};
    const nodes = options.forReport ? reportLimits.derivationNodes : Number.POSITIVE_INFINITY;
    if (options.derivation) inspection.derivation = derivationsUnder(root, { nodes });
  }
  const start =
    checked instanceof Rejection ? calculus.loadUnchecked?.(program) : calculus.load(program, checked);
  if (start === undefined) return;
  const schedule = (options.schedule ?? []).toReversed();
  const ended = run(calculus.machine, start, {
    fuel: options.fuel ?? defaultFuel,
    choose: (successors) => successors[(schedule.pop() ?? 0) % successors.length],
  });
  Object.assign(inspection, describeRun(calculus.machine, ended, text, parsed));
  if (options.trace)
    inspection.trace = traceOf(
      calculus.machine,
      ended,
      options.forReport ? reportLimits.traceCharacters : undefined,
    );
}

function describeRun(
  machine: Machine,
  ended: Run<Node, unknown>,
  text: string,
  { spans }: Parsed<Node>,
): Partial<Inspection> {
  const { outcome, error, last } = ended;
  const span = error?.at && spans.get(error.at);
  const place = span ? positionOf(text, span[0]) : { line: null, column: null };
  const cause = outcome === "stuck" ? whyStuck(machine, last) : undefined;
  const message =
    outcome === "stuck"
      ? `no rule applies to ${machine.showTerm(last.term)}${cause ? `; ${cause.reason}` : ""}`
      : error?.message;
  return {
    outcome,
    steps: ended.steps.length,
    value: outcome === "value" ? showValue(machine, last) : null,
    blame: [...(error?.blame ?? [])],
    failure: message === undefined ? null : { message, ...place },
  };
}
