import { drive } from "../../generators/engine/arbitrary.ts";
import type { Domain } from "../../generators/engine/domain.ts";
import { Search, type Strategy } from "../../generators/engine/strategies.ts";
import { beginCase } from "../../kernel/rules/ambient.ts";
import { orRejection, Rejection } from "../../kernel/rules/premises.ts";
import type { Node } from "../../kernel/syntax/fields.ts";

const attemptsPerProgram = 500;

/** Up to `count` different programs that the domain admits, under the rules in force. */
export function sample<Input extends Node>(
  domain: Domain<Input>,
  count: number,
  seed: number,
  strategy: Strategy = "random",
): Input[] {
  const found = new Map<string, Input>();
  const search = new Search(domain, strategy, 0, count * attemptsPerProgram);
  let attempts = 0;
  drive(seed, 0, (random) => {
    beginCase();
    const candidate = search.propose(random);
    if (candidate && !(orRejection(() => domain.admit(candidate.input)) instanceof Rejection)) {
      found.set(domain.language.syntax.key(candidate.input), candidate.input);
      search.admitted(candidate, true);
    }
    return found.size < count && ++attempts < count * attemptsPerProgram;
  });
  return [...found.values()];
}
