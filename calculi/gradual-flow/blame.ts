import { metafunction } from "../../kernel/index.ts";
import type { Cast } from "./syntax.ts";

/** Whether Theorem 3.3 asks `B <:- C` of a cast, in order to rule out the blame p̄. As printed, of those labelled p̄. */
export const isConstrained = metafunction(
  "hypothesis of Theorem 3.3",
  { from: "§4" },
  (cast: Cast, p: string): boolean => cast.blame === p && cast.negated,
);
