import type { Term } from "../../calculi/async-separation/syntax.ts";
import { typeOf } from "../../calculi/async-separation/typing.ts";
import { attempt } from "../../kernel/index.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { Terms } from "./terms.ts";
import { type Slip, slips, World } from "./world.ts";

interface Options {
  readonly weakCells: boolean;
}

function build(choose: Choices, { weakCells }: Options, size: number, slip?: Slip): [Term, World] {
  const world = new World(choose, { weakCells: weakCells && choose.chance(0.6), slip });
  const terms = new Terms(world);
  return [terms.program(size), world];
}

/** Programs that are well typed by construction. */
export function careful(options: Options): Generator<Term> {
  return (choose) => build(choose, options, choose.size + 1)[0];
}

const carelessTries = 5;

/**
 * A program that ignores one side condition, if the rules in force accept one; otherwise a careful program.
 * Sound rules reject nearly all of them, and a rejection costs far less than exploring every schedule.
 */
export function careless(options: Options): Generator<Term> {
  return (choose) => {
    for (let tries = choose.chance(0.8) ? carelessTries : 0; tries > 0; tries--) {
      const [program, { hasSlipped }] = build(choose, options, choose.between(6, 12), choose.pick(slips));
      if (hasSlipped && attempt(() => typeOf(program))) return program;
    }
    return careful(options)(choose);
  };
}
