import { ClassTable } from "../../calculi/ft/classes.ts";
import { bind } from "../../calculi/ft/context.ts";
import { formalsOf, isRef, type Method, sameType } from "../../calculi/ft/syntax.ts";
import { gft } from "../../calculi/gft/index.ts";
import { showExpr, showType } from "../../calculi/gft/printer.ts";
import {
  type Context,
  Dyn,
  type Expr,
  isDyn,
  type Program,
  syntax,
  type Table,
  type Type,
} from "../../calculi/gft/syntax.ts";
import type { Checked } from "../../calculi/gft/translation.ts";
import { demote, splits } from "../../calculi/gft/types.ts";
import { typing } from "../../calculi/gft/typing.ts";
import { replaceAt, type Site, sitesOf } from "../../generators/engine/index.ts";
import {
  dynamicGradualGuarantee,
  type Loosenings,
  passed,
  refuted,
  staticGradualGuarantee,
  theorem,
} from "../schemas/index.ts";
import { fuel, neverStuck, wellTyped, withoutHolds } from "./domains.ts";
import { showResult } from "./oracles.ts";

/** Only a variable can change its type, so any other `e` of the wrong type S becomes `let t : S = e in t`. */
function fitted(e: Expr, Δ: Context, CT: Table, expected: Type | undefined): Expr {
  if (e.kind === "let") {
    const bound = fitted(e.bound, Δ, CT, e.type);
    const Δ1 = typing.attempt(bound, Δ, CT, e.type)?.Δ;
    return Δ1 ? { ...e, bound, body: fitted(e.body, bind(Δ1, e.name, e.type), CT, expected) } : e;
  }
  if (e.kind === "hold") {
    const Δ1 = typing.attempt({ kind: "var", name: e.target }, Δ, CT, e.type)?.Δ;
    return Δ1 ? { ...e, body: fitted(e.body, Δ1, CT, expected) } : e;
  }
  const S = expected && typing.attempt(e, Δ, CT, expected)?.type;
  if (expected === undefined || S === undefined || sameType(S, expected)) return e;
  return { kind: "let", name: "t", type: S, bound: e, body: { kind: "var", name: "t" } };
}

/** Reads every binding as the sugared `T x = e` of §2. */
function desugared({ classes, main }: Program): Program {
  const CT = new ClassTable(classes);
  const fit = (M: Method<Type>): Method<Type> => {
    const Δ = new Map(formalsOf(M).map(([x, { input }]) => [x, input]));
    return { ...M, body: fitted(M.body, Δ, CT, M.result) };
  };
  return {
    kind: "program",
    classes: classes.map((C) => ({ ...C, methods: C.methods.map(fit) })),
    main: fitted(main, new Map(), CT, undefined),
  };
}

/** Gives every method of this name the signature of the one that was loosened, since overrides must agree. */
function withOverrides(program: Program, loosened: Method<Type>, original: Method<Type>): Program {
  const vague = (mine: Type, now: Type | undefined, before: Type | undefined): Type =>
    now === before ? mine : Dyn;
  const follow = (M: Method<Type>): Method<Type> => ({
    ...M,
    result: vague(M.result, loosened.result, original.result),
    receiver: {
      ...M.receiver,
      output: vague(M.receiver.output, loosened.receiver.output, original.receiver.output),
    },
    transitions: M.transitions.map(({ kind, input, output }, i) => ({
      kind,
      input: vague(input, loosened.transitions[i]?.input, original.transitions[i]?.input),
      output: vague(output, loosened.transitions[i]?.output, original.transitions[i]?.output),
    })),
  });
  const classes = program.classes.map((C) => ({
    ...C,
    methods: C.methods.map((M) => (M.name === original.name ? follow(M) : M)),
  }));
  return { ...program, classes };
}

const methodsOf = ({ classes }: Program) => classes.flatMap(({ methods }) => methods);

function loosenedAt(program: Program, site: Site): Program {
  const loose = replaceAt(site, { ...Dyn }) as Program;
  const before = methodsOf(program);
  const changed = methodsOf(loose).findIndex((M, index) => M !== before[index]);
  const [now, original] = [methodsOf(loose)[changed], before[changed]];
  return desugared(now && original ? withOverrides(loose, now, original) : loose);
}

/** One annotation becomes Dyn. A receiver's input type cannot: it names the class that declares the method. */
export const loosenings: Loosenings<Program> = (program) =>
  sitesOf(syntax, program)
    .filter(({ sort, node, within }) => {
      const isReceiver = within?.slot.key === "input" && within.parent.within?.slot.key === "receiver";
      return sort === "type" && node.kind !== "Dyn" && !isReceiver;
    })
    .map((site) => () => loosenedAt(program, site));

const statically = {
  loosenings,
  // A Dyn alias takes no permission, so the variable that the program ends in may be left with a stronger one.
  typeIsMorePrecise: (precise: Checked, loose: Checked) =>
    isDyn(loose.type) || splits(loose.type, precise.type, new ClassTable(loose.translation.classes)),
};

export const gradualGuarantees = [
  staticGradualGuarantee(gft, {
    ...statically,
    over: wellTyped,
    claim:
      "A program stays well typed when an annotation becomes Dyn, and its type becomes Dyn or a subtype.",
  }),
  staticGradualGuarantee(gft, {
    ...statically,
    over: withoutHolds,
    id: "static-guarantee-without-hold",
    claim:
      "A program with no hold stays well typed when an annotation becomes Dyn, and its type becomes Dyn or a subtype.",
  }),
  ...(["loosening", "tightening"] as const).map((direction) =>
    dynamicGradualGuarantee(gft, {
      over: neverStuck,
      loosenings,
      direction,
      fuel,
      resultIsMorePrecise: (precise, loose) => showResult(precise) === showResult(loose),
    }),
  ),
];

export const holdRestores = theorem({
  id: "hold-restores",
  from: "§2, on Listing 1",
  claim:
    "What a hold keeps of a reference comes back, even if its body hands the reference to dynamically typed code.",
  nonVacuousWhen: "the program writes an object type",
  over: wellTyped,
  check(program, _, trial) {
    const CT = new ClassTable(program.classes);
    const types = trial.some(syntax.nodes(program).filter(isRef), 3);
    for (const T of types) {
      const call: Expr = { kind: "invoke", target: "d", method: "m", args: ["x"] };
      const hold: Expr = { kind: "hold", target: "x", type: T, body: call };
      const left = typing
        .attempt(
          hold,
          new Map<string, Type>([
            ["x", T],
            ["d", Dyn],
          ]),
          CT,
        )
        ?.Δ.get("x");
      if (left !== undefined && sameType(left, demote(T))) continue;
      return refuted({
        kind: "not restored",
        reason: `with d : Dyn and x : ${showType(T)}, ${showExpr(hold)} does not give x its type back`,
        rule: "SThold",
        expected: showType(demote(T)),
        actual: left ? showType(left) : "no type",
      });
    }
    return passed(types.length > 0);
  },
});
