import { base, cast, labelled, type Pair, type Program, syntax } from "../../calculi/gradual-flow/syntax.ts";
import { Env } from "../../kernel/index.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { type Style, Terms } from "./terms.ts";
import { Types } from "./types.ts";

function program(choose: Choices, types: Types, style: Style): Program {
  // Wrappers matter only when they are called, so most programs have a base type.
  const goal = choose.chance(0.2) ? types.function(2) : types.type(0);
  const { term } = new Terms(choose, types, style).term(goal, Env.empty(), choose.size + 4);
  return { kind: "program", order: types.order, body: term };
}

export function programs(care: Style["care"]): Generator<Program> {
  return (choose) => program(choose, new Types(choose), { care });
}

/** Programs, not always well typed, whose secret values are drawn twice. */
export const pairs: Generator<Pair> = (choose) => {
  const types = new Types(choose);
  const secrecy = choose.pick(types.Λ.elements.filter((label) => label !== types.Λ.bottom));
  return { kind: "pair", secrecy, program: program(choose, types, { care: "careless", secrecy }) };
};

/** The same, but a value that is not secret may differ too. */
export const loosePairs: Generator<Pair> = (choose) => {
  const pair = pairs(choose);
  const values = syntax.nodes(pair).filter((node) => node.kind === "value");
  const [place, right] = [choose.pick(values), choose.pick(values)];
  return syntax.rewrite(pair, (node) => (node === place ? { kind: "either", left: place, right } : node));
};

/** One cast, for a claim about its two types. Its term plays no part. */
export const loneCasts: Generator<Program> = (choose) => {
  const types = new Types(choose);
  const from = choose.size < 3 ? base("Int", types.label()) : types.function(3);
  const to = types.vary(types.vary(from, "up"), choose.chance(0.5) ? "any" : "up");
  return { kind: "program", order: types.order, body: cast(labelled({ kind: "unit" }, "L"), from, "p", to) };
};
