import { join, meet } from "../../calculi/ts-star/bounds.ts";
import { showType } from "../../calculi/ts-star/printer.ts";
import { compatible, subtype } from "../../calculi/ts-star/subtyping.ts";
import {
  any,
  type Field,
  fieldOf,
  operation,
  record,
  type Signature,
  sameType,
  type Type,
  use,
} from "../../calculi/ts-star/syntax.ts";
import { translate } from "../../calculi/ts-star/typing.ts";
import { mentionsUn } from "../../generators/ts-star/types.ts";
import { Env } from "../../kernel/index.ts";
import { type Finding, passed, refuted, theorem } from "../schemas/index.ts";
import { typeTriples } from "./domains.ts";

/**
 * Searches for a derivation of t <: u by the rules of Fig. 2 as they stand: a chain of single uses of width
 * and depth, joined by transitivity. Each link drops a field of t, or gives one the type that it has in u.
 */
function derivable(t: Type, u: Type, S: Signature): boolean {
  if (sameType(t, u)) return true;
  if (u.kind === "any") return !mentionsUn(t, S);
  if (t.kind === "arrow" && u.kind === "arrow")
    return derivable(u.domain, t.domain, S) && derivable(t.range, u.range, S);
  if (t.kind !== "record" || u.kind !== "record") return false;
  const linkAt = (f: Field): Field[] | undefined => {
    const [g, others] = [fieldOf(u, f.name), t.fields.filter((other) => other !== f)];
    if (mentionsUn(f.type, S)) return undefined;
    if (g === undefined) return others;
    const deepens = f.access === "r" && !sameType(f.type, g.type) && derivable(f.type, g.type, S);
    return deepens ? [...others, { ...f, type: g.type }] : undefined;
  };
  // Links at different fields commute, so the first that is possible will do.
  const link = t.fields.map(linkAt).find((fields) => fields);
  return link !== undefined && derivable(record(link), u, S);
}

/** Whether two types differ at some place where neither has any or un. */
function clash(t: Type, u: Type): boolean {
  if ([t, u].some(({ kind }) => kind === "any" || kind === "un")) return false;
  if (t.kind === "arrow" && u.kind === "arrow") return clash(t.domain, u.domain) || clash(t.range, u.range);
  if (t.kind !== "record" || u.kind !== "record") return !sameType(t, u);
  return t.fields.some((f) =>
    u.fields.some((g) => f.name === g.name && (f.access !== g.access || clash(f.type, g.type))),
  );
}

const wrongly = (reason: string, t: Type, u: Type): Finding =>
  refuted({ kind: reason, reason: `${reason}, for ${showType(t)} and ${showType(u)}` });

export const typeTheorems = [
  theorem({
    id: "subtyping",
    claim: "The algorithm finds t <: u exactly when Fig. 2 derives it, and then both or neither mention un.",
    nonVacuousWhen: "two of the types are in strict order",
    over: typeTriples,
    effort: 3,
    check({ signature: S, t, u, v }) {
      let strict = false;
      for (const [lower, upper] of [
        [t, v],
        [v, t],
        [t, u],
        [v, any],
      ] as const) {
        const found = subtype(lower, upper, S);
        if (found !== derivable(lower, upper, S))
          return wrongly(
            found ? "the algorithm accepts too much" : "the algorithm accepts too little",
            lower,
            upper,
          );
        if (found && mentionsUn(lower, S) !== mentionsUn(upper, S))
          return wrongly("subtyping hides un", lower, upper);
        strict ||= found && upper !== any && !sameType(lower, upper);
      }
      return passed(strict);
    },
  }),
  theorem({
    id: "bounds",
    claim:
      "The meet is the greatest common subtype and the join is the least common supertype, where there is any.",
    nonVacuousWhen: "the third type is a bound of two unordered types",
    over: typeTriples,
    effort: 3,
    check({ signature: S, t, u, v }) {
      const directions = [
        { name: "meet", bound: meet(t, u, S), within: (a: Type, b: Type) => subtype(a, b, S) },
        { name: "join", bound: join(t, u, S), within: (a: Type, b: Type) => subtype(b, a, S) },
      ];
      let bounded = false;
      for (const { name, bound, within } of directions) {
        if (bound && !(within(bound, t) && within(bound, u))) return wrongly(`the ${name} is no bound`, t, u);
        if (!within(v, t) || !within(v, u)) continue;
        if (!bound || !within(v, bound))
          return wrongly(`the ${name} is missing or not the closest bound`, t, u);
        bounded = true;
      }
      return passed(bounded && !subtype(t, u, S) && !subtype(u, t, S));
    },
  }),
  theorem({
    id: "compatibility",
    claim:
      "t ~ u exactly when the types do not clash, and an operation at u accepts a t just if t ~ u or t <: any.",
    nonVacuousWhen: "the types differ",
    over: typeTriples,
    effort: 3,
    check({ signature: S, t, v }) {
      if (compatible(t, v) === clash(t, v)) return wrongly("compatibility is misjudged", t, v);
      const allowed = !clash(t, v) || subtype(t, any, S);
      for (const operator of ["isTag", "wrap"] as const) {
        const accepted =
          translate.attempt(operation(operator, v, use("x")), Env.of([["x", t]]), S) !== undefined;
        if (accepted !== allowed)
          return wrongly(`${operator} is ${accepted ? "accepted" : "rejected"}`, t, v);
      }
      return passed(!sameType(t, v));
    },
  }),
];
