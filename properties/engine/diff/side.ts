import type { Calculus } from "../../../kernel/calculus.ts";
import { LimitError } from "../../../kernel/errors.ts";
import { describeCrash } from "../../../kernel/inspect.ts";
import { run, showEnding } from "../../../kernel/machine.ts";
import { ambient, beginCase } from "../../../kernel/rules/ambient.ts";
import { describeRejection, orRejection, Rejection } from "../../../kernel/rules/premises.ts";
import type { Node } from "../../../kernel/syntax/fields.ts";
import { malformation } from "../../../kernel/syntax/validate.ts";
import type { Variant } from "../../../kernel/variant.ts";
import { RulesUnderTest } from "../examine.ts";
import { loadRules } from "../load.ts";
import { parseOrSkip } from "../parse-once.ts";
import type { System } from "../system.ts";

/** Names one of the two rule sets that are compared. */
export interface SideName {
  readonly locator: string;
  readonly variant: Variant;
}

/** What a rule set makes of a program. */
export type Behaviour =
  | { readonly status: "undecided" }
  | { readonly status: "rejected" | "crashed"; readonly why: string }
  | {
      readonly status: "accepted";
      readonly type: string;
      readonly ending: string;
      readonly timedOut: boolean;
    };

export function showBehaviour(behaviour: Behaviour): string {
  if (behaviour.status === "accepted") return `has type ${behaviour.type}, and ${behaviour.ending}`;
  return behaviour.status === "undecided" ? "undecided" : `${behaviour.status} (${behaviour.why})`;
}

export class Side {
  readonly system: System;
  readonly calculus: Calculus;
  readonly rules: RulesUnderTest;

  constructor(system: System, variant: Variant) {
    this.system = system;
    this.calculus = system.calculus;
    this.rules = new RulesUnderTest(system.calculus, variant);
  }

  static async load({ locator, variant }: SideName): Promise<Side> {
    return new Side(await loadRules(locator), variant);
  }

  /**
   * Reads a program that came from the other side. Parsing costs far more than checking, so a tree that
   * fits this side's syntax and prints as the same text may be offered as a shortcut.
   */
  read(text: string, shortcut?: Node): Node | undefined {
    const { syntax, sort, print } = this.calculus.language;
    if (shortcut && malformation(syntax, sort, shortcut) === undefined && print(shortcut) === text)
      return shortcut;
    return parseOrSkip(this.calculus.language, text);
  }

  behaviourOf(program: Node | undefined, fuel: number): Behaviour {
    if (program === undefined) return { status: "rejected", why: "it does not parse" };
    return this.rules.during((): Behaviour => {
      beginCase();
      try {
        const behaviour = this.checkAndRun(program, fuel);
        return ambient.undecided ? { status: "undecided" } : behaviour;
      } catch (error) {
        return error instanceof LimitError
          ? { status: "undecided" }
          : { status: "crashed", why: describeCrash(error).message };
      }
    });
  }

  private checkAndRun(program: Node, fuel: number): Behaviour {
    const { calculus } = this;
    const checked = orRejection(() => calculus.check(program));
    if (checked instanceof Rejection) return { status: "rejected", why: describeRejection(checked) };
    const ended = run(calculus.machine, calculus.load(program, checked), { fuel });
    const endings = {
      value: () => `gives ${showEnding(calculus.machine, ended)}`,
      error: () => `ends in the error ${showEnding(calculus.machine, ended)}`,
      stuck: () => "gets stuck",
      timeout: () => "runs out of fuel",
    };
    return {
      status: "accepted",
      type: calculus.showType(checked),
      ending: endings[ended.outcome](),
      timedOut: ended.outcome === "timeout",
    };
  }
}
