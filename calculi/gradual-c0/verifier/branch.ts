// Fig. 18.
import { metafunction, orRejection, premise, Rejection } from "../../../kernel/index.ts";
import { type Expr, not, pure } from "../syntax.ts";
import type { Claim } from "./assert.ts";
import { addCheck, type Continuation, pcPush, type State, type Success, success } from "./state.ts";

/** Runs one path. If it fails, the checks that it emitted are withdrawn. */
export function tryPath({ run }: State, path: () => Success): Success | Rejection {
  const emitted = run.checks.length;
  const result = orRejection(path);
  if (result instanceof Rejection) run.checks.length = emitted;
  return result;
}

/** The check that sends the run down one side. */
export const force = metafunction(
  "force-side",
  { from: "Fig. 18" },
  (σ: State, e: Expr, side: boolean): void => addCheck(σ, e, pure(side ? e : not(e))),
);

export const preciseBranch = metafunction(
  "branch-precise",
  { from: "Fig. 18" },
  (σ: State, { e, t }: Claim, Qt: Continuation, Qf: Continuation): Success => {
    if (!σ.π.refutes(t)) Qt(pcPush(σ, e, t, true));
    if (!σ.π.proves(t)) Qf(pcPush(σ, e, t, false));
    return success();
  },
);

export const impreciseBranch = metafunction(
  "branch-imprecise",
  { from: "Fig. 18" },
  (σ: State, { e, t }: Claim, Qt: Continuation, Qf: Continuation): Success => {
    const resT = !σ.π.refutes(t) && tryPath(σ, () => Qt(pcPush(σ, e, t, true)));
    const resF = !σ.π.proves(t) && tryPath(σ, () => Qf(pcPush(σ, e, t, false)));
    if (resT === true || resF === true) {
      if (resT !== resF) force(σ, e, resT === true);
      return success();
    }
    const failure = resT || resF;
    if (failure) throw failure;
    premise("resT ∨ resF", false, e, () => ["neither side is feasible"]);
    return success();
  },
);

export function branch(σ: State, condition: Claim, Qt: Continuation, Qf: Continuation): Success {
  return (σ.isImprecise ? impreciseBranch : preciseBranch)(σ, condition, Qt, Qf);
}
