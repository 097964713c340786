// Fig. 24.
import { judgment } from "../../../kernel/index.ts";
import type { Method, Predicate, Program, Spec } from "../syntax.ts";
import { declarationsOf } from "../typing.ts";
import { consume } from "./consume.ts";
import { exec } from "./exec.ts";
import { wellFormed } from "./produce.ts";
import { from, Snapshot, type State, type Success, success, Verification } from "./state.ts";

export const verify = judgment<(declared: Method | Predicate, σ0: State) => Success>("verify", {
  from: "Fig. 24",
  show: (_, { kind, name }) => `verify(${kind} ${name})`,
});

/** Well-formedness alone, which emits no checks (§A.5). */
function requireWellFormed(φ: Spec, σ: State): Success {
  const emitted = σ.run.checks.length;
  wellFormed(φ, σ, new Snapshot(), success);
  σ.run.checks.length = emitted;
  return success();
}

verify.rule("verify-method", { on: "method" }, (m, σ0) => {
  // Fig. 4 asks that a precise formula frame itself, with no help from the precondition's facts.
  requireWellFormed(m.ensures, σ0);
  return wellFormed(m.requires, σ0, new Snapshot(), (σ1) => {
    requireWellFormed(m.ensures, { ...σ1, isImprecise: false, hOpt: [], h: [] });
    return exec(m.body, σ1, (σ2) => consume(m.ensures, from(σ2, m, "consume"), success));
  });
});

verify.rule("verify-predicate", { on: "predicate" }, (p, σ0) => requireWellFormed(p.body, σ0));

export function verifyProgram(program: Program): Verification {
  const declarations = declarationsOf(program);
  const run = new Verification(declarations);
  for (const declared of [
    ...declarations.predicates.values(),
    ...declarations.methods.values(),
    declarations.main,
  ])
    verify(declared, run.initialState(declared));
  return run;
}
