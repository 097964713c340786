import { defineSystem } from "metacheck";
import { isConstant, sameElementType } from "../common/reduction.ts";
import { simplyTyped } from "../common/simply-typed.ts";
import { app, constant } from "../common/syntax.ts";

const { calculus, programs, rules, oneStepSoundness } = simplyTyped({
  id: "poly-stlc",
  dialect: { constants: ["nil", "cons", "hd", "tl", "+", "map"], types: "explicit" },
});
const { step, isValue, asPair } = rules;

step.rule("map", { on: "app" }, ({ fun: partial, arg: list }) => {
  if (partial.kind !== "app") return false;
  const { fun: map, arg: f } = partial;
  if (map.kind !== "const" || map.name !== "map" || !isValue(f)) return false;
  const B = map.types.slice(1);
  if (isConstant(list, "nil")) return sameElementType(map, list) && constant("nil", B);
  const pair = asPair(list);
  return (
    pair &&
    sameElementType(map, pair.cons) &&
    app(app(constant("cons", B), app(f, pair.head)), app(partial, pair.tail))
  );
});

export default defineSystem({ calculus, programs, theorems: [oneStepSoundness], runs: 20_000 });
