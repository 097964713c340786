import type { Node } from "../../kernel/syntax/fields.ts";
import { Choices, type Generator, type Randomness, type Recipe, recipeOf, tryGenerate } from "./choices.ts";
import { type Domain, defaultMaxSize } from "./domain.ts";
import { enumerationOf } from "./enumeration.ts";
import { grammarDriven } from "./grammar-driven.ts";
import { perturb } from "./perturb.ts";
import { Reservoir } from "./reservoir.ts";

export const strategies = ["mixed", "random", "exhaustive", "guided", "near-miss"] as const;
export type Strategy = (typeof strategies)[number];
export type Origin = Exclude<Strategy, "mixed">;

export interface Candidate<Input extends Node = Node> {
  readonly input: Input;
  readonly origin: Origin;
  /** Present when the domain's generator built the input. */
  readonly recipe?: Recipe | undefined;
}

/** Guided and near-miss search need fresh programs to start from, so they take turns with random. */
const turns: Record<Strategy, readonly Origin[]> = {
  mixed: ["random", "near-miss", "exhaustive", "near-miss", "random", "guided", "near-miss", "guided"],
  random: ["random"],
  exhaustive: ["exhaustive"],
  guided: ["random", "guided", "guided", "guided"],
  "near-miss": ["random", "near-miss", "near-miss", "near-miss"],
};

/** The smallest programs are cheap and catch the shallowest faults, so at first they get every other turn. */
const openingCases = 250;

/** How many programs of the enumeration have been tried once a search has reached this case. */
export function enumeratedBefore(strategy: Strategy, caseNumber: number): number {
  if (strategy === "exhaustive") return caseNumber;
  if (strategy !== "mixed") return 0;
  const early = Math.min(caseNumber, openingCases);
  return Math.floor(early / 2) + Math.floor((caseNumber - early) / turns.mixed.length);
}

const keptAtMost = 256;

/** Proposes the inputs of one batch. It learns from that batch alone, so that a seed fixes the result. */
export class Search<Input extends Node = Node> {
  /** How many turns the generator has had. */
  generated = 0;
  private readonly domain: Domain<Input>;
  private readonly generate: Generator<Input>;
  private readonly reservoir: Reservoir<Input> | undefined;
  private readonly turns: readonly Origin[];
  private readonly kept: Candidate<Input>[] = [];
  private latest: Candidate<Input> | undefined;
  private readonly opening: boolean;
  private attempts = 0;
  private turn = 0;
  private nextIndex: number;
  private readonly endIndex: number;

  /** The batch covers the cases from `start` up to `end`. */
  constructor(domain: Domain<Input>, strategy: Strategy, start: number, end: number) {
    this.domain = domain;
    this.generate = domain.generate ?? grammarDriven(domain.language);
    this.reservoir = domain.generate ? undefined : new Reservoir(domain.language);
    this.turns = turns[strategy];
    this.opening = strategy === "mixed" && start < openingCases;
    this.nextIndex = enumeratedBefore(strategy, start);
    this.endIndex = enumeratedBefore(strategy, end);
  }

  /** The index in the enumeration that the search will try next. */
  get enumerated(): number {
    return this.nextIndex;
  }

  get enumerationDone(): boolean {
    return this.nextIndex >= this.endIndex;
  }

  /** The next input, or undefined if this turn produced none. */
  propose(random: Randomness): Candidate<Input> | undefined {
    const enumerates = this.opening && this.attempts++ % 2 === 0 && !this.enumerationDone;
    const origin = enumerates ? "exhaustive" : this.turns[this.turn++ % this.turns.length];
    if (origin === "exhaustive" && !this.enumerationDone) {
      const input = enumerationOf(this.domain.language).at(this.nextIndex++);
      return input && { input, origin };
    }
    if (origin === "near-miss" && this.latest) return this.edited(this.latest, origin, random);
    if (origin === "guided" && this.kept.length > 0) return this.guided(random);
    const { reservoir } = this;
    if (reservoir && random.nextInt(0, 3) > 0) {
      const input = tryGenerate((choose) => reservoir.combine(choose), new Choices(0, random));
      if (input) return { input, origin: "random" };
    }
    this.generated++;
    return this.build(new Choices(this.drawSize(random), random), "random");
  }

  /** Tells the search that a candidate was admitted, and whether it reached anything new. */
  admitted(candidate: Candidate<Input>, novel: boolean): void {
    const { language, maxSize = defaultMaxSize } = this.domain;
    this.reservoir?.add(candidate.input);
    if (candidate.origin === "exhaustive" && !novel) return;
    // Edits of edits would otherwise grow without bound.
    if (candidate.recipe === undefined && language.syntax.size(candidate.input) > 4 * maxSize) return;
    this.latest = candidate;
    if (novel && this.kept.push(candidate) > keptAtMost) this.kept.shift();
  }

  /** Small budgets are likelier: most faults show in small programs, which are also cheaper. */
  private drawSize(random: Randomness): number {
    const { maxSize = defaultMaxSize } = this.domain;
    return random.nextInt(1, random.nextInt(Math.ceil(maxSize / 3), maxSize));
  }

  private build(choose: Choices, origin: Origin): Candidate<Input> | undefined {
    const input = tryGenerate(this.generate, choose);
    return input && { input, origin, recipe: recipeOf(choose) };
  }

  private guided(random: Randomness): Candidate<Input> | undefined {
    // Later finds were harder to reach, so they get more of the turns.
    const parent = this.kept[random.nextInt(random.nextInt(0, this.kept.length - 1), this.kept.length - 1)];
    if (parent === undefined) return undefined;
    const { recipe } = parent;
    if (recipe === undefined || recipe.script.length === 0 || random.nextInt(0, 1) === 0) {
      return this.edited(parent, "guided", random);
    }
    const position = random.nextInt(0, recipe.script.length - 1);
    const script =
      random.nextInt(0, 1) === 0
        ? recipe.script.slice(0, position)
        : recipe.script.with(position, random.nextInt(0, 15));
    return this.build(new Choices(recipe.size, random, script), "guided");
  }

  private edited(parent: Candidate<Input>, origin: Origin, random: Randomness): Candidate<Input> | undefined {
    const { syntax } = this.domain.language;
    const input = tryGenerate((choose) => {
      const donor = this.kept.length > 0 ? choose.pick(this.kept).input : parent.input;
      const once = perturb(syntax, parent.input, donor, choose);
      return once && choose.chance(0.2) ? (perturb(syntax, once, donor, choose) ?? once) : once;
    }, new Choices(0, random));
    return input && { input, origin };
  }
}
