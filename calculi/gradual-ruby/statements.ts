// The parts of the theorems of §4 that a repair changes.
import { metafunction, orRejection, Rejection } from "../../kernel/index.ts";
import type { State } from "./reduction.ts";
import { type Def, nil, type Term, type Type } from "./syntax.ts";
import type { Context } from "./tables.ts";
import { castOfGround, translate } from "./translation.ts";
import { contextOf } from "./typing.ts";
import { isValue } from "./values.ts";

/** A state with the domains of `MT` and `Γ`, in which `fill` supplies every value and every body. */
export function stateLike({ MT, Γ }: Context, fill: (type: Type) => Term): State {
  return {
    DT: MT.map((method): Def => ({ ...method, kind: "def", param: "x", body: fill(method.signature.range) })),
    E: new Map([...Γ].map(([name, type]) => [name, fill(type)])),
  };
}

/** A state that Preservation ranges over. It asks nothing of `DT` and `E`, so nil will do everywhere. */
export const startingState = metafunction(
  "states of Preservation",
  { from: "§4" },
  (context: Context): State => stateLike(context, () => nil),
);

/**
 * The type that Figs. 10 and 11 give a reduct. Preservation lets any tables be chosen, so this answers
 * only where they cannot matter: on a value, and on a term that has no rule. Otherwise it is undefined.
 */
export const typeOfReduct = metafunction(
  "typing of reducts",
  { from: "§4" },
  (term: Term, state: State): Type | undefined => {
    const found = orRejection(() => translate(term, contextOf(state)));
    if (!(found instanceof Rejection)) return isValue(term) ? found.type : undefined;
    if (found.premise === castOfGround) throw found;
    return undefined;
  },
);
