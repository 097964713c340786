import { DefinitionError } from "../errors.ts";
import { ambient, fire } from "./ambient.ts";
import { type Body, type Change, type Definition, type Provenance, Rule } from "./rule.ts";
import type { ErasedBody } from "./rule-table.ts";

export type Metafunction<F extends Body> = F &
  Definition & {
    replacedBy(body: F): Change;
    /** A replacement that can call the function it replaces. Recursive calls reach the replacement. */
    wrappedBy(wrap: (previous: F) => F): Change;
    without(label: string): Change;
  };

/** A named function of at most four arguments. Calls are late-bound: a replacement reaches every caller. */
export function metafunction<F extends Body>(name: string, provenance: Provenance, body: F): Metafunction<F> {
  if (body.length > 4)
    throw new DefinitionError(`${name} takes more than four arguments: group them in a record.`);
  const rule = new Rule({ ...provenance, name, role: "function" }, body, () => {});
  const erased = rule as Rule as Rule<ErasedBody>;

  const call: ErasedBody = (a, b, c, d) => {
    const caller = ambient.rule;
    ambient.rule = rule;
    const result = erased.body(a, b, c, d);
    ambient.rule = caller;
    fire(rule);
    return result;
  };
  return Object.assign(call as Body as F, {
    title: name,
    rules: [rule],
    replacedBy: (replacement: F) => rule.replacedBy(replacement),
    wrappedBy: (wrap: (previous: F) => F) => rule.wrappedBy(wrap),
    without: (label: string) => rule.without(label),
  });
}
