// Fig. 22.
import { defined, Env, judgment, metafunction, Rejection } from "../../../kernel/index.ts";
import { logic } from "../../../kernel/logic/index.ts";
import { showHead } from "../printer.ts";
import {
  acc,
  assignedBy,
  type Block,
  both,
  conjunction,
  type Expr,
  type Formula,
  imprecise,
  instanceOf,
  type Loop,
  not,
  type Parameter,
  precise,
  pure,
  read,
  type Spec,
  type Statement,
  use,
} from "../syntax.ts";
import { branch, force, tryPath } from "./branch.ts";
import { consume } from "./consume.ts";
import { evalAll, evalP, evaluate } from "./eval.ts";
import { produce, wellFormed } from "./produce.ts";
import {
  type Continuation,
  from,
  havoc,
  pcAdd,
  Snapshot,
  type State,
  type Success,
  success,
} from "./state.ts";
import type { Term } from "./terms.ts";

export const exec = judgment<(s: Statement | Block, σ: State, Q: Continuation) => Success>("exec", {
  from: "Fig. 22",
  show: (_, s) => `exec(σ, ${s.kind === "block" ? "{ … }" : showHead(s)}, Q)`,
});

/** φ[x̄ ↦ t̄], as a store for φ: the formula stays source text, so that its parts can be checks. */
function binding(σ: State, parameters: readonly Parameter[], terms: readonly Term[]): State {
  return { ...σ, γ: Env.of(parameters.map(({ name }, index) => [name, defined("|x̄| = |t̄|", terms[index])])) };
}

exec.rule("exec-seq", { on: "block" }, ({ statements }, σ1, Q) => {
  const onwards = (index: number, σ: State): Success => {
    const s = statements[index];
    return s ? exec(s, from(σ, s, "none"), (σ2) => onwards(index + 1, σ2)) : Q(σ);
  };
  return onwards(0, σ1);
});

exec.rule("exec-var", { on: "declare" }, ({ name }, σ, Q) => Q(havoc(σ, [name])));

exec.rule("exec-assign", { on: "assign" }, ({ name, value }, σ1, Q) => {
  const [σ2, t] = evaluate(value, σ1);
  return Q({ ...σ2, γ: σ2.γ.extend(name, t) });
});

exec.rule("exec-field-assign", { on: "write" }, (s, σ1, Q) => {
  const [σ2, t] = evaluate(s.value, σ1);
  const access = acc(use(s.name), s.field);
  return consume(precise(access), from(σ2, s, "consume"), (σ3) =>
    produce(access, σ3, new Snapshot(), (σ4) => {
      const [σ5, δ] = evalP(read(use(s.name), s.field), σ4);
      return Q(pcAdd(σ5, logic.equal(δ, t)));
    }),
  );
});

exec.rule("exec-new", { on: "new" }, ({ name, fields }, σ, Q) =>
  produce(conjunction(fields.map((f) => acc(use(name), f))), havoc(σ, [name]), new Snapshot(), Q),
);

exec.rule("exec-call", { on: "call" }, (s, σ1, Q) => {
  const { parameters, results, requires, ensures } = σ1.run.declarations.method(s.method);
  const [σ2, args] = evalAll(evaluate, s.args, σ1);
  return consume(requires, binding(from(σ2, s, "consume"), parameters, args), (σ3) => {
    const [σ4, z] = evalAll(evaluate, s.targets.map(use), havoc({ ...σ3, γ: σ2.γ }, s.targets));
    const returned = binding(from(σ4, s, "produce"), [...parameters, ...results], [...args, ...z]);
    return produce(ensures, returned, new Snapshot(), (σ5) => Q({ ...σ5, γ: σ4.γ }));
  });
});

/** well-formed(σ₂, ? && φ, δ, Q), where consuming φ took σ₁ to σ₂ and gave δ. */
export const reassume = metafunction(
  "assert-assumes",
  { from: "Fig. 22" },
  (φ: Formula, { σ2 }: { σ1: State; σ2: State }, δ: Snapshot, Q: Continuation): Success =>
    wellFormed(imprecise(φ), σ2, δ, Q),
);

export const ExecAssert = exec.rule("exec-assert", { on: "assert" }, (s, σ1, Q) =>
  consume(precise(s.formula), from(σ1, s, "consume"), (σ2, δ) =>
    reassume(s.formula, { σ1, σ2: from(σ2, s, "produce") }, δ, ({ π, conditions }) =>
      Q({ ...σ1, π, conditions }),
    ),
  ),
);

exec.rule("exec-fold", { on: "fold" }, (s, σ1, Q) => {
  const p = σ1.run.declarations.predicate(s.predicate);
  const [σ2, args] = evalAll(evaluate, s.args, σ1);
  return consume(p.body, binding(from(σ2, s, "consume"), p.parameters, args), (σ3, δ) =>
    produce(instanceOf(p), σ3, δ, (σ4) => Q({ ...σ4, γ: σ2.γ })),
  );
});

exec.rule("exec-unfold", { on: "unfold" }, (s, σ1, Q) => {
  const p = σ1.run.declarations.predicate(s.predicate);
  const [σ2, args] = evalAll(evaluate, s.args, σ1);
  return consume(precise(instanceOf(p)), binding(from(σ2, s, "consume"), p.parameters, args), (σ3, δ) =>
    produce(p.body, from(σ3, s, "produce"), δ, (σ4) => Q({ ...σ4, γ: σ2.γ })),
  );
});

exec.rule("exec-if", { on: "if" }, ({ test, yes, no }, σ1, Q) => {
  const [σ2, t] = evaluate(test, σ1);
  return branch(
    σ2,
    { e: test, t },
    (σ3) => exec(yes, σ3, Q),
    (σ3) => exec(no, σ3, Q),
  );
});

/** The state in which a loop's body starts, before it has the invariant. */
export const bodyState = metafunction(
  "while-body",
  { from: "Fig. 22" },
  (σ1: State): State => ({ ...σ1, isImprecise: false, hOpt: [], h: [] }),
);

/** Consumes the invariant, before the loop or at the end of its body. */
export const establish = metafunction(
  "while-invariant",
  { from: "Fig. 22" },
  (loop: Loop, σ: State, Q: Continuation): Success => consume(loop.invariant, σ, Q),
);

/** What outlives the loop, given what the invariant left of the state and how the body's paths ended. */
export const loopFrame = metafunction(
  "while-frame",
  { from: "Fig. 22" },
  (σ2: State, _bodyEnds: readonly State[]): State => σ2,
);

export const modifiedBy = metafunction("while-modified", { from: "Fig. 22" }, (loop: Loop) =>
  assignedBy(loop),
);

exec.rule("exec-while", { on: "while" }, (loop, σ1, Q) => {
  const { test, invariant, body } = loop;
  const invariantAnd = (e: Expr): Spec => ({ ...invariant, body: both(invariant.body, pure(e)) });
  const { γ } = havoc(σ1, modifiedBy(loop));
  const bodyEnds: State[] = [];
  const resBody = tryPath(σ1, () =>
    wellFormed(invariantAnd(test), from({ ...bodyState(σ1), γ }, loop, "beginning"), new Snapshot(), (σ3) =>
      exec(body, σ3, (σ4) =>
        establish(loop, from(σ4, loop, "end"), (σ5) => {
          bodyEnds.push(σ5);
          return success();
        }),
      ),
    ),
  );
  if (resBody instanceof Rejection) {
    if (!σ1.isImprecise) throw resBody;
    force(σ1, test, false);
  }
  return establish(loop, from(σ1, loop, "before"), (σ2) =>
    produce(
      invariantAnd(not(test)),
      from({ ...loopFrame(σ2, bodyEnds), γ }, loop, "after"),
      new Snapshot(),
      Q,
    ),
  );
});
