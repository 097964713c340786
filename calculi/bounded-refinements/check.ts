// §3.5: to check a λB program, translate it and check the translation in λP.
import { metafunction } from "../../kernel/index.ts";
import { Context } from "./context.ts";
import { infer } from "./inference.ts";
import type { Term, Type } from "./syntax.ts";
import { type Translated, translate } from "./translation.ts";
import { typing } from "./typing.ts";

export interface Checked extends Translated {
  readonly type: Type;
}

/** What is asked of the source itself. In the paper, nothing. */
export const checkSource = metafunction("source check", { from: "§3.5" }, (_e: Term): void => {});

export function check(e: Term, { callsGhosts = true } = {}): Checked {
  const { target: open, supply } = translate(e, { callsGhosts });
  // Inference is not trusted. If it fails, its best attempt fails here, with the obligation that is to blame.
  const target = supply.kappas > 0 ? infer(open).term : open;
  const type = typing(target, new Context());
  checkSource(e);
  return { target, supply, type };
}
