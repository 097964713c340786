import { showType } from "../../calculi/gradual-ruby/printer.ts";
import { consistent, fits, subtype } from "../../calculi/gradual-ruby/relations.ts";
import { classType, dyn, Nil } from "../../calculi/gradual-ruby/syntax.ts";
import { greatestRelation } from "../../generators/gradual-ruby/fixed-points.ts";
import { World } from "../../generators/gradual-ruby/world.ts";
import { passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { sourcePrograms } from "./domains.ts";

export const relationTheorems: Theorem[] = [
  theorem({
    id: "subclass-is-subtype",
    from: "§2.1",
    claim: "In the method table that a program leaves, every class is a subtype of its ancestors.",
    nonVacuousWhen: "a subclass defines a method",
    over: sourcePrograms,
    check({ classes }, { MT }) {
      for (const { name: C } of classes) {
        for (const A of MT.classes.filter((ancestor) => MT.descends(C, ancestor))) {
          if (subtype(classType(C), classType(A), MT) && fits(classType(C), classType(A), MT)) continue;
          return refuted({
            kind: "not a subtype",
            reason: `${C} inherits from ${A} but is not a subtype of it`,
          });
        }
      }
      return passed(
        classes.some(({ name, parent }) => parent && MT.entries.some((own) => own.className === name)),
      );
    },
  }),
  theorem({
    id: "relations-oracle",
    claim:
      "~ and <: are the greatest fixed points of their rules; ≲ contains ~ then <:, and is at most structural.",
    nonVacuousWhen: "two classes define methods",
    over: sourcePrograms,
    check({ classes }, { MT }) {
      const { interfaces } = new World(
        classes,
        MT.entries.map(({ className, method, signature: { domain, range } }) => ({
          className,
          method,
          arrow: [showType(domain), showType(range)],
        })),
      );
      const similar = greatestRelation("~", interfaces);
      const below = greatestRelation("<:", interfaces);
      const structural = greatestRelation("≲", interfaces);
      const types = [dyn, Nil, ...MT.classes.map(classType)].map((type) => [type, showType(type)] as const);
      for (const [S, s] of types) {
        for (const [T, t] of types) {
          const witnessed = types.some(([, u]) => similar(s, u) && below(u, t));
          const answers = [
            { symbol: "~", given: consistent(S, T, MT), allowed: [similar(s, t)] },
            { symbol: "<:", given: subtype(S, T, MT), allowed: [below(s, t)] },
            { symbol: "≲", given: fits(S, T, MT), allowed: [witnessed, structural(s, t)] },
          ];
          const wrong = answers.find(({ given, allowed }) => !allowed.includes(given));
          if (wrong === undefined) continue;
          return refuted({
            kind: wrong.symbol,
            reason: `the rules and the fixed point disagree on ${s} ${wrong.symbol} ${t}`,
            expected: String(!wrong.given),
            actual: String(wrong.given),
          });
        }
      }
      return passed(new Set(MT.entries.map(({ className }) => className)).size > 1);
    },
  }),
];
