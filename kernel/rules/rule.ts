import { DefinitionError } from "../errors.ts";
import { accessTo, type FieldAccess } from "../syntax/field-access.ts";

export type Body = (...args: never[]) => unknown;

/** Where a rule comes from. */
export interface Provenance {
  /** The figure or section of the paper. */
  readonly from?: string;
  /** True for a rule that the paper does not print, and that we supplied. */
  readonly ours?: boolean;
}

export interface Premise {
  readonly label: string;
  /** A side condition can be dropped by mutation. A premise that yields something cannot. */
  readonly droppable: boolean;
  dropped: boolean;
  heldAt: number;
  failedAt: number;
}

/** One edit to one rule. Repairs, seeded bugs and mutants are all lists of these. */
export interface Change {
  readonly rule: Rule;
  apply(): void;
}

/** A judgment, a relation, a reduction relation or a metafunction. */
export interface Definition {
  readonly title: string;
  readonly rules: readonly Rule[];
}

export interface RuleSpec extends Provenance {
  readonly name: string;
  readonly role: "rule" | "context" | "function";
  /** The kinds of subject that the rule is tried on; undefined for all. */
  readonly on?: string | readonly string[] | undefined;
  /** False for a rule that only a change switches on. */
  readonly printed?: boolean;
  /** For an evaluation context: the field that holds the hole. */
  readonly hole?: string;
}

let nextId = 1;

export class Rule<B extends Body = Body> {
  readonly id = nextId++;
  readonly name: string;
  readonly role: RuleSpec["role"];
  readonly from: string;
  readonly ours: boolean;
  readonly on: readonly string[] | undefined;
  readonly hole: FieldAccess | undefined;
  /** The premises met so far. They are ordinary calls, so they are found by running the rule. */
  readonly premises: Premise[] = [];
  body: B;
  enabled: boolean;
  firedAt = 0;
  private readonly original: { readonly body: B; readonly enabled: boolean };
  /** Tells the rule's definition that the rule has changed. */
  readonly changed: () => void;

  constructor(spec: RuleSpec, body: B, changed: () => void) {
    this.name = spec.name;
    this.role = spec.role;
    this.from = spec.from ?? "";
    this.ours = spec.ours ?? false;
    this.on = typeof spec.on === "string" ? [spec.on] : spec.on;
    this.hole = spec.hole === undefined ? undefined : accessTo(spec.hole);
    this.body = body;
    this.enabled = spec.printed ?? true;
    this.original = { body, enabled: this.enabled };
    this.changed = changed;
  }

  premise(label: string, droppable: boolean): Premise {
    const { premises } = this;
    for (let index = 0; index < premises.length; index++) {
      const known = premises[index];
      if (known?.label === label) return known;
    }
    return this.addPremise(label, droppable);
  }

  private addPremise(label: string, droppable: boolean): Premise {
    if (this.premises.length >= 64) {
      throw new DefinitionError(`${this.name} has too many premises: labels must be fixed strings.`);
    }
    const added = { label, droppable, dropped: false, heldAt: 0, failedAt: 0 };
    this.premises.push(added);
    return added;
  }

  replacedBy(body: B): Change {
    return this.wrappedBy(() => body);
  }

  /** A replacement that can call the rule it replaces, and so composes with other changes to it. */
  wrappedBy(wrap: (previous: B) => B): Change {
    return this.change(() => {
      this.body = wrap(this.body);
    });
  }

  /** Drops the side condition with this label. */
  without(label: string): Change {
    return this.change(() => {
      this.premise(label, true).dropped = true;
    });
  }

  removed(): Change {
    return this.change(() => {
      this.enabled = false;
    });
  }

  /** Switches on a rule that was declared with `printed: false`. */
  added(): Change {
    return this.change(() => {
      this.enabled = true;
    });
  }

  restore(): void {
    this.body = this.original.body;
    this.enabled = this.original.enabled;
    for (const premise of this.premises) premise.dropped = false;
  }

  private change(apply: () => void): Change {
    return { rule: this, apply };
  }
}
