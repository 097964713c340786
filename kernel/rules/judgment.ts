import { isNode } from "../syntax/constructors.ts";
import { ambient, fire } from "./ambient.ts";
import { closestAttempt, type Frame, lastFailedPremise, newFrame } from "./derivation.ts";
import { Rejection } from "./premises.ts";
import type { Body, Definition, Provenance, Rule } from "./rule.ts";
import { type ErasedBody, type KindOf, type Matched, type RuleOptions, RuleTable } from "./rule-table.ts";
import { SharedPremises } from "./shared-premises.ts";

type Subject<F extends Body> = Parameters<F>[0];
type Rest<F extends Body> = Parameters<F> extends [unknown, ...infer Others] ? Others : [];

/** A rule returns its conclusion's output, or false or undefined where it does not apply. */
type RuleBody<F extends Body, Kind> = (
  subject: Matched<Subject<F>, Kind>,
  ...rest: Rest<F>
) => ReturnType<F> | false | undefined;

interface Rules<F extends Body> extends Definition {
  rule<const Kind extends KindOf<Subject<F>> = never>(
    name: string,
    options: RuleOptions<Kind>,
    body: RuleBody<F, NoInfer<Kind>>,
  ): Rule<RuleBody<F, Kind>>;
}

/** Called like a function. The first rule that applies gives the result; if none does, the caller fails. */
export type Judgment<F extends Body> = F &
  Rules<F> & {
    /** The result, or undefined if there is no derivation. */
    attempt(...args: Parameters<F>): ReturnType<F> | undefined;
  };

/** Called like a predicate. It holds if one of its rules returns true. */
export type Relation<F extends (...args: never[]) => boolean> = F & Rules<F>;

export interface JudgmentOptions<F extends Body> extends Provenance {
  /** Writes a conclusion in the paper's notation, from the output and the inputs. */
  readonly show?: (result: ReturnType<F>, ...args: Parameters<F>) => string;
}

export interface RelationOptions<F extends Body> extends Provenance {
  readonly show?: (...args: Parameters<F>) => string;
}

type Show = (result: unknown, ...args: unknown[]) => string;

/** Tries rules in order. Gives the first result, or a Rejection, which it does not throw. */
function firstApplicable(title: string, table: RuleTable, show: Show | undefined): ErasedBody {
  const noRule = (subject: unknown): string =>
    `no ${title} rule applies${isNode(subject) ? ` to ${subject.kind}` : ""}`;

  return (a, b, c, d) => {
    const { rule: caller, shared: outerShared, frame: outerFrame } = ambient;
    const candidates = table.candidates(a);
    const shared = candidates.length > 1 ? new SharedPremises() : undefined;
    const attempts: Frame[] = [];
    let result: unknown;
    let rejection: Rejection | undefined;
    for (const rule of candidates) {
      const frame = outerFrame && newFrame(rule, a);
      shared?.nextRule();
      ambient.rule = rule;
      ambient.shared = shared;
      ambient.frame = frame;
      let failure: Frame["failure"] = "inapplicable";
      try {
        result = rule.body(a, b, c, d);
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        failure = rejection = error;
      }
      if (result !== undefined && result !== false) {
        fire(rule);
        if (frame) {
          frame.result = result;
          frame.conclusion = () => show?.(result, a, b, c, d) ?? title;
          outerFrame.steps.push(frame);
        }
        break;
      }
      if (frame) attempts.push({ ...frame, failure });
    }
    ambient.rule = caller;
    ambient.shared = outerShared;
    ambient.frame = outerFrame;
    if (result !== undefined && result !== false) return result;
    if (outerFrame === undefined) return rejection ?? new Rejection(undefined, noRule(a));

    const closest = closestAttempt(attempts) ?? newFrame(undefined, a);
    if (!(closest.failure instanceof Rejection)) {
      const failed = lastFailedPremise(closest);
      closest.failure =
        failed === undefined ? new Rejection(undefined, noRule(a)) : new Rejection(closest.rule, failed);
    }
    outerFrame.steps.push(closest);
    return closest.failure;
  };
}

function withRules<F extends Body>(call: ErasedBody, title: string, table: RuleTable): F & Rules<F> {
  const rules: Rules<F> = {
    title,
    rules: table.rules,
    rule: (name, options, body) => table.add({ ...options, name, role: "rule" }, body),
  };
  // The call takes its arguments untyped; every rule was checked against F when it was added.
  return Object.assign(call as Body as F, rules);
}

/** Declares a judgment with the signature `F`. Its rules are chosen by the kind of the first argument. */
export function judgment<F extends Body>(title: string, options: JudgmentOptions<F> = {}): Judgment<F> {
  const table = new RuleTable(options);
  const search = firstApplicable(title, table, options.show as Show | undefined);

  const derive: ErasedBody = (a, b, c, d) => {
    if (ambient.shared !== undefined) return ambient.shared.derive(derive, a, b, c, d);
    const candidates = table.candidates(a);
    const only = candidates[0];
    if (only === undefined || candidates.length > 1 || ambient.frame !== undefined) {
      const found = search(a, b, c, d);
      if (found instanceof Rejection) throw found;
      return found;
    }
    const caller = ambient.rule;
    ambient.rule = only;
    const result = only.body(a, b, c, d);
    if (result === undefined || result === false) throw new Rejection(only, "the rule does not apply");
    ambient.rule = caller;
    fire(only);
    return result;
  };

  const attempt = (...[a, b, c, d]: Parameters<F>): ReturnType<F> | undefined => {
    const found = search(a, b, c, d);
    return found instanceof Rejection ? undefined : (found as ReturnType<F>);
  };
  return Object.assign(withRules<F>(derive, title, table), { attempt });
}

/** Declares a relation, such as subtyping. Its rules are chosen by the kind of the first argument. */
export function relation<F extends (...args: never[]) => boolean>(
  title: string,
  options: RelationOptions<F> = {},
): Relation<F> {
  const table = new RuleTable(options);
  const { show } = options;
  const search = firstApplicable(title, table, show && ((_, ...args) => show(...(args as Parameters<F>))));

  const holds: ErasedBody = (a, b, c, d) => {
    if (ambient.frame !== undefined) return search(a, b, c, d) === true;
    const { rule: caller, shared } = ambient;
    let result = false;
    for (const rule of table.candidates(a)) {
      ambient.rule = rule;
      ambient.shared = undefined;
      try {
        result = rule.body(a, b, c, d) === true;
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
      }
      if (result) {
        fire(rule);
        break;
      }
    }
    ambient.rule = caller;
    ambient.shared = shared;
    return result;
  };
  return withRules<F>(holds, title, table);
}
