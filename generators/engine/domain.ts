import type { Calculus } from "../../kernel/calculus.ts";
import { reject } from "../../kernel/rules/premises.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Language } from "../../kernel/text/language.ts";
import type { Generator } from "./choices.ts";

/** What a theorem ranges over. */
export interface Domain<Input extends Node = Node, Admitted = unknown> {
  readonly language: Language<Input>;
  /** Without a generator, inputs come from the syntax description alone. */
  readonly generate?: Generator<Input> | undefined;
  /** Decides whether an input counts, whatever its source. It fails as a rule does, or with `reject`. */
  admit(input: Input): Admitted;
  /** The largest size budget that the generator is given. */
  readonly maxSize?: number | undefined;
  /** For a claim about the generator itself: nothing else may supply or edit the inputs. */
  readonly generatedOnly?: boolean;
  /** All the inputs of a finite domain. A theorem that holds on each of them is proved. */
  all?(): readonly Input[];
}

export const defaultMaxSize = 30;

/** The programs that the calculus's own checker accepts, under whatever rules are in force. */
export function programsOf<Program extends Node, Checked>(
  calculus: Calculus<Program, Checked>,
  generate?: Generator<Program>,
  options: { readonly maxSize?: number } = {},
): Domain<Program, Checked> {
  return { language: calculus.language, generate, admit: (program) => calculus.check(program), ...options };
}

/** The part of a domain that satisfies `includes`. Other inputs are discarded, with `excluded` as the cause. */
export function fragmentOf<Input extends Node, Admitted>(
  domain: Domain<Input, Admitted>,
  excluded: string,
  includes: (input: Input) => boolean,
  generate = domain.generate,
): Domain<Input, Admitted> {
  return {
    ...domain,
    generate,
    admit: (input) => (includes(input) ? domain.admit(input) : reject(excluded)),
  };
}
