import { declaration, names, type Program, sequence, type Term } from "../../calculi/gradual-ruby/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { Builder, conditions, type Style } from "./builder.ts";
import { World } from "./world.ts";

interface Shape extends Partial<Style> {
  /** Every method is introduced first, by a body that needs no cast to a class. */
  readonly closedClasses?: boolean;
}

function program(choose: Choices, { closedClasses = false, ...style }: Shape): Program {
  const classes = names.class
    .slice(0, choose.pick([1, 2, 2, 2, 3, 3, 4]))
    .map((name, index) =>
      declaration(name, index > 0 && choose.chance(0.35) ? names.class[choose.below(index)] : undefined),
    );
  const builder = new Builder(choose, new World(classes), {
    dynamic: choose.pick([0.3, 0.15, 0.5]),
    methods: choose.pick([1, 1, 2, 2, 3]),
    // A condition is disregarded only where its construct occurs, so that construct is made common.
    definitions: style.ignored === "definitions" ? 25 : choose.pick([0, 3, 10]),
    conditionals: style.ignored === "branches" ? 25 : choose.pick([0, 0, 2, 10]),
    ...style,
  });
  const many = (least: number, most: number, build: () => Term): Term[] =>
    choose.list(least, most, build).filter(({ kind }) => kind !== "nil");
  const small = (): number => choose.between(2, 3 + (choose.size >> 3));
  const length = 1 + (choose.size >> 2);

  const statements = closedClasses
    ? many(classes.length, 2 * classes.length + 1, () => builder.stub())
    : many(1, 2 * classes.length + 1, () => builder.definition(small()).term);
  if (closedClasses) builder.closeClasses();
  statements.push(
    ...many(1, 4, () => builder.assignment(2).term),
    ...many(0, length, () => builder.expression(small()).term),
    ...many(2, 2 + length, () => builder.probe()),
  );
  return { kind: "program", classes, body: sequence(statements) };
}

/** Programs that are well typed by construction. */
export function wellTyped(shape: Shape = {}): Generator<Program> {
  return (choose) => program(choose, shape);
}

/** The same, except that some programs disregard one kind of side condition. The checker has the last word. */
export function daring(shape: Shape = {}): Generator<Program> {
  return (choose) =>
    program(choose, { ...shape, ignored: choose.chance(0.5) ? choose.pick(conditions) : undefined });
}
