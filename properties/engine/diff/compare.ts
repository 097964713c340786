import { deriveSeed, drive } from "../../../generators/engine/arbitrary.ts";
import type { Domain } from "../../../generators/engine/domain.ts";
import { Shrinker } from "../../../generators/engine/shrink.ts";
import { Search } from "../../../generators/engine/strategies.ts";
import { UsageError } from "../../../kernel/errors.ts";
import type { Node } from "../../../kernel/syntax/fields.ts";
import type { SearchSpec } from "../batch.ts";
import { finishesWithin, hangSeconds } from "../watchdog.ts";
import { partingRules } from "./parting.ts";
import { type Behaviour, Side, type SideName, showBehaviour } from "./side.ts";

export interface Difference {
  kind: "newly accepted" | "newly rejected" | "differently typed" | "ends differently";
  /** Where the two derivations or traces first part. */
  rules: string[];
  program: string;
  size: number;
  base: string;
  head: string;
}

export const groupOf = ({ kind, rules }: Pick<Difference, "kind" | "rules">): string =>
  `${kind} ${rules.join(" ")}`;

/** The smallest difference of each group, smallest first. */
export function smallestOfEachGroup(differences: readonly Difference[]): Difference[] {
  const sorted = differences.toSorted((a, b) => a.size - b.size || a.program.length - b.program.length);
  return [
    ...new Map(sorted.toReversed().map((difference) => [groupOf(difference), difference])).values(),
  ].sort((a, b) => sorted.indexOf(a) - sorted.indexOf(b));
}

function kindOf(base: Behaviour, head: Behaviour): Difference["kind"] | undefined {
  if (base.status === "undecided" || head.status === "undecided") return undefined;
  if (base.status !== "accepted" || head.status !== "accepted") {
    if (base.status === head.status) return undefined;
    if (base.status === "crashed" || head.status === "crashed") return "ends differently";
    return head.status === "accepted" ? "newly accepted" : "newly rejected";
  }
  return base.type !== head.type
    ? "differently typed"
    : base.ending !== head.ending
      ? "ends differently"
      : undefined;
}

const fuel = 100;
/** If only one side runs out of fuel, it may just take more steps. */
const extraFuel = 30;
/** One program in this many is parsed even where a shortcut exists, so that a changed grammar shows. */
const parsedOneIn = 16;

/** Runs programs on two rule sets. Programs cross as text, so the two may have different trees. */
export class Comparison {
  private readonly sides: readonly [base: Side, head: Side];

  constructor(base: Side, head: Side) {
    this.sides = [base, head];
  }

  static async load(base: SideName, head: SideName): Promise<Comparison> {
    return new Comparison(await Side.load(base), await Side.load(head));
  }

  /** Compares programs from both sides' generators, and the given texts. */
  search(
    { seed, strategy, start, end, milliseconds = Number.POSITIVE_INFINITY }: SearchSpec,
    texts: readonly string[] = [],
  ): { differences: Difference[]; compared: number } {
    const found = texts.flatMap((text) => this.compare(text) ?? []);
    const deadline = performance.now() + milliseconds;
    const sources = this.sides.flatMap((side) =>
      domainsOf(side).map((domain) => ({ side, search: new Search(domain, strategy, start, end) })),
    );
    let [attempts, compared, current] = [0, texts.length, ""];
    const wantsMore = (): boolean =>
      compared - texts.length < end - start && attempts < 10 * (end - start) && performance.now() < deadline;
    while (wantsMore()) {
      const pauseAt = performance.now() + 1000;
      const finished = finishesWithin(1 + hangSeconds, () =>
        drive(deriveSeed(seed, "diff", start), attempts, (random) => {
          const { side, search } = sources[attempts++ % sources.length] as (typeof sources)[number];
          const candidate = side.rules.during(() => proposeSafely(search, random));
          if (candidate) {
            current = side.calculus.language.print(candidate.input);
            const shortcut = random.nextInt(1, parsedOneIn) === 1 ? undefined : candidate.input;
            // Once a change shows everywhere, only smaller programs are worth the cost of placing.
            const wanted =
              found.length < 40 ||
              side.calculus.language.syntax.size(candidate.input) <= 12 ||
              attempts % 10 === 0;
            const difference = this.compare(current, shortcut, wanted, () => {
              compared++;
              search.admitted(candidate, compared % 8 === 0);
            });
            if (difference) found.push(difference);
          }
          return wantsMore() && performance.now() < pauseAt;
        }),
      );
      if (!finished)
        throw new UsageError(`A rule did not return within ${hangSeconds} s on this program:\n${current}`);
    }
    return { differences: smallestOfEachGroup(found), compared };
  }

  /** A smallest program of the same group, confirmed from its text. */
  shrink(difference: Difference, seed: number, effort = 0.3): Difference {
    const side = this.sides.findLast((candidate) => candidate.read(difference.program));
    const program = side?.read(difference.program);
    if (side === undefined || program === undefined) return difference;
    const { print } = side.calculus.language;
    const stillDiffers = (input: Node): boolean => {
      const smaller = this.compare(print(input), input);
      return smaller !== undefined && groupOf(smaller) === groupOf(difference);
    };
    const shrinker = new Shrinker(side.system.programs, program, stillDiffers);
    finishesWithin(6 * hangSeconds, () => side.rules.during(() => shrinker.shrink(undefined, seed, effort)));
    return this.compare(print(shrinker.best)) ?? difference;
  }

  private compare(
    text: string,
    shortcut?: Node,
    place = true,
    onAccepted?: () => void,
  ): Difference | undefined {
    const [baseSide, headSide] = this.sides;
    const sameLanguage = baseSide.calculus.language === headSide.calculus.language;
    const first = baseSide.read(text, shortcut);
    const programs = [first, sameLanguage ? first : headSide.read(text, shortcut)] as const;
    const observe = (allowance: number): [Behaviour, Behaviour] => [
      baseSide.behaviourOf(programs[0], allowance),
      headSide.behaviourOf(programs[1], allowance),
    ];
    let [base, head] = observe(fuel);
    if (base.status === "accepted" && head.status === "accepted" && base.timedOut !== head.timedOut)
      [base, head] = observe(fuel * extraFuel);
    if (base.status === "accepted" || head.status === "accepted") onAccepted?.();
    const kind = kindOf(base, head);
    if (kind === undefined || !place) return undefined;
    const size = programs[1]
      ? headSide.calculus.language.syntax.size(programs[1])
      : first
        ? baseSide.calculus.language.syntax.size(first)
        : 0;
    return {
      kind,
      rules: partingRules(this.sides, programs, fuel),
      program: text,
      size,
      base: showBehaviour(base),
      head: showBehaviour(head),
    };
  }
}

/** The domains with different generators that give programs of the calculus. */
function domainsOf({ system }: Side): Domain[] {
  const all = [system.programs, ...system.theorems.map(({ over }) => over)].filter(
    ({ language }) => language === system.calculus.language,
  );
  return all.filter(
    (domain, index) => all.findIndex(({ generate }) => generate === domain.generate) === index,
  );
}

/** A generator that calls the rules may fail under changed ones. The theorems report that; a comparison goes on. */
function proposeSafely(
  search: Search,
  random: Parameters<Search["propose"]>[0],
): ReturnType<Search["propose"]> {
  try {
    return search.propose(random);
  } catch {
    return undefined;
  }
}
