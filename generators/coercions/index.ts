import {
  app,
  lambda,
  letIn,
  type Policy,
  type Program,
  program,
  type Term,
  use,
} from "../../calculi/coercions/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { CompletionBuilder } from "./completions.ts";
import { PureBuilder } from "./pure.ts";
import { blur, number, randomType } from "./types.ts";

const anyPolicy = (choose: Choices): Policy => choose.pick(["aggressive", "faithful"]);
const someMixing = (choose: Choices): number => choose.pick([0.3, 0.1, 0.6]);

/** Added to the size budget, so that most programs do some work. */
const leastSize = 6;

interface PureOptions {
  readonly policy?: Policy;
  readonly definitions?: boolean;
  readonly mixing?: number;
}

export function purePrograms({ policy, definitions = true, mixing }: PureOptions = {}): Generator<Program> {
  return (choose) => {
    const builder = new PureBuilder(choose, { definitions, mixing: mixing ?? someMixing(choose) });
    const type = choose.chance(0.25) ? randomType(choose, 2) : number;
    return program(policy ?? anyPolicy(choose), builder.term(type, [], choose.size + leastSize));
  };
}

/** `(lambda (x) M)`, where M uses x. */
export const procedures: Generator<Program> = (choose) => {
  const builder = new PureBuilder(choose, { definitions: true, mixing: 0.8 });
  const x = { name: "x", type: randomType(choose, 1) };
  return program(anyPolicy(choose), lambda("x", builder.using(x, number, [x], choose.size + leastSize)));
};

/** `(let f M N)`. The client N is built without sight of M, from a rough idea of its type. */
export function definitionsWithClients(policy: Policy): Generator<Program> {
  return (choose) => {
    const author = new PureBuilder(choose, { definitions: true, mixing: someMixing(choose) });
    const { term, type, quantified } = author.definition([], choose.size >> 1);
    const client = new PureBuilder(choose, { definitions: true, mixing: someMixing(choose) });
    const idea = { name: "lib", quantified, type: blur(choose, type, choose.pick([0, 0.15, 0.3])) };
    return program(policy, letIn(idea.name, term, client.using(idea, number, [idea], choose.size >> 1)));
  };
}

function completion(choose: Choices, slips: number): Program {
  const builder = new CompletionBuilder(choose, slips);
  return program("aggressive", builder.term(builder.type(), [], choose.size + leastSize));
}

export const completions: Generator<Program> = (choose) => completion(choose, 0);

export const carelessCompletions: Generator<Program> = (choose) => completion(choose, 0.3);

export const anyPrograms: Generator<Program> = (choose) =>
  choose.chance(0.6) ? completion(choose, choose.pick([0, 0.3])) : purePrograms()(choose);

export const lambdaTerms: Generator<Program> = (choose) => {
  const build = (bound: readonly string[], size: number): Term => {
    const [left, right] = choose.split(size - 1);
    const name = `x${bound.length}`;
    return choose.oneOf<Term>(
      [bound.length > 0 && size <= 1 ? 1 : 0, () => use(choose.pick(bound))],
      [bound.length === 0 || size > 1 ? 2 : 0, () => lambda(name, build([...bound, name], size - 1))],
      [size > 1 ? 3 : 0, () => app(build(bound, left), build(bound, right))],
    );
  };
  return program("aggressive", build([], choose.size));
};
