import { ClassTable } from "../../calculi/ft/classes.ts";
import { formalsOf } from "../../calculi/ft/syntax.ts";
import { gft } from "../../calculi/gft/index.ts";
import { showTerm } from "../../calculi/gft/internal/printer.ts";
import type { Term } from "../../calculi/gft/internal/syntax.ts";
import { internalPrograms, internalTyping } from "../../calculi/gft/internal/typing.ts";
import { showExpr, showType } from "../../calculi/gft/printer.ts";
import type { Context, Expr, Program, Table, Type } from "../../calculi/gft/syntax.ts";
import { translate } from "../../calculi/gft/translation.ts";
import { demote, mergeTypes, splitType } from "../../calculi/gft/types.ts";
import { programOk, typing } from "../../calculi/gft/typing.ts";
import { withSlips } from "../../generators/engine/index.ts";
import { GradualModel } from "../../generators/gft/model.ts";
import { anyObject, declarations, operations, selfCall } from "../../generators/gft/probes.ts";
import { reject } from "../../kernel/index.ts";
import { passed, refuted, sameVerdict, theorem } from "../schemas/index.ts";

const { language } = gft;

/** The same declarations, with bodies that cannot be at fault. It is a program of both languages. */
function headersOf({ classes }: Program) {
  const stubbed = classes.map((C) => ({
    ...C,
    methods: C.methods.map((M) => ({ ...M, body: selfCall(M) })),
  }));
  return { kind: "program", classes: stubbed, main: anyObject } as const;
}

export const declarationsAgree = sameVerdict<Program, Type>({
  id: "declarations-agree",
  claim: "GFT and GFTIL accept the same classes, fields and signatures.",
  over: {
    language,
    generate: (choose) =>
      (choose.chance(0.2) ? withSlips(language.syntax, declarations) : declarations)(choose),
  },
  showType,
  expected: ["GFT", (program) => programOk.attempt(headersOf(program))?.type],
  actual: ["GFTIL", (program) => internalPrograms.programOk.attempt(headersOf(program))?.type],
  reason: "GFT and GFTIL judge the declarations differently",
});

/** The GFTIL terms that stand for one operation with no coercion around it: static, and dynamic. */
function counterparts(e: Expr, Δ: Context, CT: Table): Term[] {
  const checked = { source: undefined };
  if (e.kind === "field") return [e, { ...e, ...checked, kind: "field_d" }];
  if (e.kind === "swap") return [e, { ...e, ...checked, kind: "swap_d" }];
  if (e.kind === "invoke") return [e, { ...e, ...checked, kind: "invoke_d" }];
  if (e.kind === "update") return [e, { ...e, ...checked, kind: "update_d" }];
  const target = "target" in e ? e.target : e.kind === "let" && e.bound.kind === "var" ? e.bound.name : "";
  const whole = Δ.get(target);
  if (whole === undefined || !("type" in e)) return [];
  if (e.kind === "assert") {
    const change = { target, from: whole, to: e.type };
    return [
      { kind: "assert", ...change },
      { kind: "assert_d", ...change, ...checked },
    ];
  }
  const residual = splitType.attempt(whole, e.type, CT);
  if (residual === undefined || !language.syntax.equal(e.body, anyObject)) return [];
  const split = { target, whole, part: e.type, residual };
  if (e.kind === "let") return [{ kind: "split", ...split }];
  const merged = mergeTypes.attempt(demote(e.type), residual, CT);
  return merged ? [{ kind: "hold", ...split, left: residual, merged, body: anyObject }] : [];
}

export const operationsAgree = theorem({
  id: "operations-agree",
  claim:
    "In any context, typing, translation and the second checker accept the same operations, and GFTIL accepts no others.",
  nonVacuousWhen: "the operation is accepted",
  effort: 4,
  over: {
    language,
    generate: operations,
    admit(program: Program) {
      const model = new GradualModel(program.classes);
      if (!model.typeOf(headersOf(program))) reject("a declaration is at fault");
      return { model, method: program.classes.at(-1)?.methods.at(-1) ?? reject("there is no operation") };
    },
  },
  check({ classes }, { model, method }) {
    const [e, CT] = [method.body, new ClassTable(classes)];
    const Δ = new Map(formalsOf(method).map(([x, { input }]) => [x, input]));
    const accepted = model.type(e, Δ) !== undefined;
    const verdicts: [judge: string, accepts: boolean][] = [
      ["typing", typing.attempt(e, Δ, CT) !== undefined],
      ["translation", translate.attempt(e, Δ, CT) !== undefined],
      ...counterparts(e, Δ, CT)
        .filter((term) => internalTyping.attempt(term, Δ, CT))
        .map((term): [string, boolean] => [`GFTIL, as ${showTerm(term)},`, true]),
    ];
    const [dissenter] = verdicts.find(([, accepts]) => accepts !== accepted) ?? [];
    if (dissenter === undefined) return passed(accepted);
    return refuted({
      kind: "disagreement",
      reason: `${dissenter} ${accepted ? "rejects" : "accepts"} ${showExpr(e)}`,
      expected: `${accepted ? "accepted" : "rejected"} (the second checker)`,
    });
  },
});
