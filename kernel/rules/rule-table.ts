import type { Node, OfKind } from "../syntax/fields.ts";
import { type Body, type Provenance, Rule, type RuleSpec } from "./rule.ts";

export type KindOf<Subject> = Subject extends Node ? Subject["kind"] : never;

/** The subjects that a rule declared `on` these kinds receives. */
export type Matched<Subject, Kind> = [Kind] extends [never] ? Subject : OfKind<Subject, Kind>;

export interface RuleOptions<Kind> extends Provenance {
  /** The kinds of subject to try the rule on. Leave it out to try the rule on all. */
  readonly on?: Kind | readonly Kind[];
  /** False for a rule that is off until a repair or a bug switches it on with `added()`. */
  readonly printed?: boolean;
}

/** A rule's body with its types erased. Judgments take at most four arguments. */
export type ErasedBody = (a: unknown, b: unknown, c: unknown, d: unknown) => unknown;

/** The rules of one definition, indexed by the kind of their subject. */
export class RuleTable {
  readonly rules: Rule[] = [];
  private readonly defaults: Provenance;
  private readonly byKind = new Map<unknown, readonly Rule<ErasedBody>[]>();

  constructor(defaults: Provenance) {
    this.defaults = defaults;
  }

  add<B extends Body>(spec: RuleSpec, body: B): Rule<B> {
    const { from = "", ours = false } = this.defaults;
    const rule = new Rule({ from, ours, ...spec }, body, () => this.byKind.clear());
    this.rules.push(rule);
    this.byKind.clear();
    return rule;
  }

  /** The rules in force for this subject, in the order of their declaration. */
  candidates(subject: unknown): readonly Rule<ErasedBody>[] {
    const kind = (subject as Partial<Node> | undefined)?.kind;
    return this.byKind.get(kind) ?? this.select(kind);
  }

  private select(kind: string | undefined): readonly Rule<ErasedBody>[] {
    // Selecting by kind is what gives each body the subject that its type promises.
    const selected = this.rules.filter(
      ({ enabled, on }) => enabled && (on === undefined || (kind !== undefined && on.includes(kind))),
    ) as Rule<ErasedBody>[];
    this.byKind.set(kind, selected);
    return selected;
  }
}
