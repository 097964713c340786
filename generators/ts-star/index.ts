import {
  app,
  conditional,
  construct,
  entry,
  fieldNames,
  get,
  hole,
  index,
  lam,
  letIn,
  literal,
  operation,
  type Program,
  set,
  type Term,
  type Triple,
  type Type,
  text,
  truth,
  un,
  untyped,
  use,
  variableNames,
} from "../../calculi/ts-star/syntax.ts";
import { Env } from "../../kernel/index.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { Moves } from "./moves.ts";
import { chained, Script, type Statement } from "./script.ts";
import { TermBuilder } from "./terms.ts";
import { TypeBuilder } from "./types.ts";

const program = ({ S }: TypeBuilder, body: Term): Program => ({ kind: "program", signature: S, body });

function begin(choose: Choices, types: TypeBuilder, reflective: boolean) {
  const script = new Script(choose, types.S);
  const moves = new Moves(script, new TermBuilder(types, reflective));
  const repeat = (count: number, move: () => void): void => {
    for (let done = 0; done < count && !script.ended; done++) move();
  };
  const result = (): Term => {
    const x = moves.subject();
    if (x === undefined) return truth(true);
    return choose.chance(0.3)
      ? literal(script.bindings.slice(-3).map(({ name }, i) => entry(fieldNames[i] ?? name, use(name))))
      : use(x.name);
  };
  return { script, moves, repeat, result };
}

/** A program that stands alone. If it is open, it takes turns with code of the context. */
function alone(choose: Choices, open: boolean, reflective: boolean): Program {
  const types = new TypeBuilder(choose, open);
  const { script, moves, repeat, result } = begin(choose, types, reflective);
  repeat(2 + (choose.size >> 1), () => moves.any());
  const last = script.statements.at(-1);
  if (last?.annotation === undefined && last && choose.chance(0.5))
    return program(types, chained(script.statements.slice(0, -1), last.bound));
  return program(types, chained(script.statements, result()));
}

/** `untyped let x = … in let y = ⟦e⟧ in …`: the context supplies the program's un variables, and uses its export. */
function inContext(choose: Choices): Program {
  const types = new TypeBuilder(choose, true);
  const { script, moves, repeat, result } = begin(choose, types, true);
  repeat(choose.below(3), () => moves.supply());
  const supplied = script.bindings;
  const start = script.statements.length;
  repeat(1 + (choose.size >> 2), () => moves.any());
  const [end, exported] = [script.statements.length, result()];
  script.add(operation("wrap", un, exported));
  const name = script.statements[end]?.name ?? "_";
  script.restrict((x) => supplied.includes(x) || x.name === name);
  repeat(1 + (choose.size >> 3), () => moves.attack());

  const { statements } = script;
  const inside = ({ bound, ...rest }: Statement): Statement => ({
    ...rest,
    bound: bound.kind === "untyped" ? bound.body : bound,
  });
  const library = {
    name,
    annotation: undefined,
    bound: hole(chained(statements.slice(start, end), exported)),
  };
  const context = [...statements.slice(0, start), library, ...statements.slice(end + 1)].map(inside);
  return program(types, untyped(chained(context, result())));
}

export const programsInContexts: Generator<Program> = (choose) =>
  choose.oneOf(
    [3, () => alone(choose, false, true)],
    [4, () => alone(choose, true, true)],
    [3, () => inContext(choose)],
  );

/** Programs with no query, no wrap and no context. */
export const erasablePrograms: Generator<Program> = (choose) => alone(choose, false, false);

/** Programs that are well typed by construction. */
export const typedPrograms: Generator<Program> = (choose) => {
  const types = new TypeBuilder(choose, choose.chance(0.5));
  const t = types.type();
  return program(
    types,
    letIn("x", t, new TermBuilder(types, true).term(t, Env.empty(), choose.size), use("x")),
  );
};

/** Closed terms in which no type is written. */
export const dynamicPrograms: Generator<Program> = (choose) => {
  const types = new TypeBuilder(choose, false);
  const term = (scope: readonly string[], size: number): Term => {
    const x = choose.pick(variableNames);
    const part = (inner = scope): Term => term(inner, size >> 1);
    const more = size > 0 ? 2 : 0;
    return choose.oneOf<Term>(
      [1, () => truth(true)],
      [scope.length, () => use(choose.pick(scope))],
      [more, () => lam(x, undefined, part([...scope, x]))],
      [more, () => app(part(), part())],
      [more, () => literal([entry(types.name(), part())])],
      [more, () => (choose.chance(0.5) ? index(part(), text(types.name())) : get(part(), types.name()))],
      [more, () => set(part(), types.name(), part())],
      [more, () => letIn(x, undefined, part(), part([...scope, x]))],
      [more, () => conditional(part(), part(), part())],
      [
        types.S.length > 0 ? more : 0,
        () => {
          const { name, params } = choose.pick(types.S);
          return construct(
            name,
            params.map(() => part()),
          );
        },
      ],
    );
  };
  return program(types, term([], choose.size >> 1));
};

/** Three types, most often related or nearly so. */
export const triples: Generator<Triple> = (choose) => {
  const types = new TypeBuilder(choose, choose.chance(0.5));
  const v = types.type(choose.between(1, 3));
  const upward = choose.chance(0.5);
  const related = (): Type => {
    const t = upward ? types.above(v) : types.below(v);
    return choose.oneOf([6, () => t], [2, () => types.near(t)], [2, () => types.looselyAbove(t)]);
  };
  return { kind: "triple", signature: types.S, t: related(), u: related(), v };
};
