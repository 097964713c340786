// Statements of every form, each written so that the world stays true unless the writer slips.
import {
  binary,
  block,
  type Expr,
  int,
  nil,
  not,
  precise,
  pure,
  use,
} from "../../calculi/gradual-c0/syntax.ts";
import { conjuncts, describe, exprOf, hint, smallValue, specOf } from "./formulas.ts";
import {
  cellsOf,
  hidesImprecision,
  keyOf,
  link,
  type Part,
  type Place,
  partsOf,
  renamed,
  World,
} from "./world.ts";
import { Writer } from "./writer.ts";

/** A method as its callers see it. Its parameters are objects x and y, and an integer i; its result is r. */
export interface Summary {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: "none" | "integer" | "object";
  readonly requires: readonly Part[];
  readonly ensures: readonly Part[];
  readonly isLoose: boolean;
}

/** Paths multiply, so one method may only branch so often. */
export interface Budget {
  readonly callees: readonly Summary[];
  branches: number;
}

const nameOf = (part: Part): string => (part.kind === "folded" ? part.name : part.place.name);
const fieldOf = (cell: string): string => cell.slice(cell.indexOf(".") + 1);

function newInteger(writer: Writer): string {
  const name = writer.context.freshName("j");
  writer.world.integers.push(name);
  writer.world.assignable.push(name);
  return name;
}

function assign(writer: Writer): void {
  const { choose, world } = writer;
  const value = writer.integer();
  const reuses = world.assignable.length > 0 && choose.chance(0.7);
  const name = reuses ? choose.pick(world.assignable) : newInteger(writer);
  if (!choose.chance(0.05)) writer.store({ name }, value);
  else {
    writer.statements.push({ kind: "declare", name, type: "Int" });
    world.set(name, undefined);
  }
}

function write(writer: Writer): void {
  const { choose, world } = writer;
  const foreign = writer.slips() ? world.cells().filter((place) => !world.canRead(place)) : [];
  const cells = foreign.length > 0 ? foreign : writer.usableCells();
  if (cells.length === 0) return;
  const place = choose.pick(cells);
  const { expr, value } = writer.load(place);
  const increment = { expr: binary(expr, "+", int(1)), value: value === undefined ? undefined : value + 1 };
  writer.store(place, choose.chance(0.5) ? increment : writer.integer());
}

/** Looks at the fields before and after something that could change them. */
function watched(writer: Writer, action: () => void): void {
  const isWatched = writer.choose.chance(0.6);
  if (isWatched) writer.observe();
  action();
  if (isWatched || writer.choose.chance(0.5)) writer.audit();
}

function alias(writer: Writer): void {
  const { choose, world } = writer;
  const object = choose.pick(world.objects);
  const holders = world.cells([link]).filter((place) => world.canRead(place));
  if (holders.length > 0 && choose.chance(0.7)) writer.pointAt(choose.pick(holders).name, object);
  else {
    const name = writer.context.freshName("a");
    writer.statements.push({ kind: "assign", name, value: writer.mention(object) });
    world.aliases.push({ object, place: { name } });
  }
}

function fold(writer: Writer): void {
  const { choose, world } = writer;
  const shape = choose.pick(writer.context.shapes);
  const fitting = world.objects.filter((name) =>
    cellsOf(partsOf(shape, name)).every((cell) => world.holds(cell)),
  );
  const fields = cellsOf(shape.parts).map(fieldOf);
  const name =
    fitting.length > 0 && choose.chance(0.8) ? choose.pick(fitting) : writer.allocate(undefined, fields);
  const isSpare = (held: Part): boolean => !cellsOf([held]).some((cell) => world.pinned.includes(cell));
  const tail = world.folded.find((held) => held.shape === shape && held.name !== name && isSpare(held));
  writer.fold(shape, name, shape.isRecursive ? tail : undefined);
}

/** An object that holds what the callee needs of one parameter, and is not yet `claimed` for another. */
function argument(writer: Writer, callee: Summary, parameter: string, claimed: string[]): string {
  const { choose, world } = writer;
  const on = (parts: readonly Part[], name: string): Part[] =>
    renamed(
      parts.filter((part) => nameOf(part) === parameter),
      () => name,
    );
  const fits = (name: string): boolean =>
    cellsOf(on(callee.requires, name)).every(
      (cell) =>
        world.holds(cell) &&
        !claimed.includes(cell) &&
        (!world.pinned.includes(cell) || cellsOf(on(callee.ensures, name)).includes(cell)),
    );
  const fitting = writer.slips() ? world.objects : world.objects.filter(fits);
  const fields = cellsOf(on(callee.requires, parameter)).map(fieldOf);
  const name =
    fitting.length > 0 && choose.chance(0.6) ? choose.pick(fitting) : writer.allocate(undefined, fields);
  writer.establish(on(callee.requires, name));
  claimed.push(...cellsOf(on(callee.requires, name)));
  return name;
}

export function call(writer: Writer, callee: Summary): void {
  const { choose, world, context } = writer;
  const claimed: string[] = [];
  const objects = callee.parameters.filter((name) => name !== "i");
  const actual = new Map(objects.map((name) => [name, argument(writer, callee, name, claimed)]));
  if (choose.chance(0.5)) writer.observe();
  const wanted = callee.requires.find((part) => nameOf(part) === "i");
  const args = callee.parameters.map((parameter): Expr => {
    const object = actual.get(parameter);
    if (object) return choose.chance(context.carelessness / 10) ? nil() : writer.mention(object);
    return wanted?.kind === "place" && wanted.value !== undefined ? int(wanted.value) : writer.integer().expr;
  });
  const target = callee.result === "integer" ? newInteger(writer) : context.freshName("o");
  const targets = callee.result === "none" ? [] : [target];
  writer.statements.push({ kind: "call", targets, method: callee.name, args });

  if (callee.result === "object") world.objects.push(target);
  const atCaller = (parts: readonly Part[]): Part[] =>
    renamed(
      parts.filter((part) => nameOf(part) !== "i"),
      (name) => actual.get(name) ?? target,
    );
  world.lose(atCaller(callee.requires));
  world.gain(atCaller(callee.ensures));
  world.isImprecise ||= callee.isLoose;
  if (choose.chance(0.9)) writer.audit();
}

/** A condition, with its value if the world settles it. */
function condition(writer: Writer): [test: Expr, value: boolean | undefined] {
  const { choose, world } = writer;
  const places = writer.usablePlaces();
  if (world.objects.length > 1 && choose.chance(0.25)) {
    const first = choose.pick(world.objects);
    const second = choose.pick(world.objects.filter((name) => name !== first));
    return [binary(use(first), choose.chance(0.5) ? "!=" : "==", use(second)), undefined];
  }
  if (places.length === 0 || choose.chance(0.5)) {
    // These are never assigned, so they are false when run, and unknown to the verifier.
    const unknown = use(choose.pick(["b", "d", "e"]));
    return [choose.chance(0.6) ? not(unknown) : unknown, undefined];
  }
  const { expr, value } = writer.load(choose.pick(places));
  const test = hint(choose, expr, value ?? smallValue(choose));
  const isNegated = choose.chance(0.3);
  return [isNegated ? not(test) : test, value === undefined ? undefined : !isNegated];
}

function branch(writer: Writer, budget: Budget): void {
  const { choose, context, world } = writer;
  budget.branches--;
  const [test, value] = condition(writer);
  const candidates = [...writer.usableCells(), ...world.assignable.map((name) => ({ name }))];
  const disputed = candidates.length > 0 && choose.chance(0.75) ? choose.pick(candidates) : undefined;
  const side = (): Writer => {
    const inner = new Writer(context, world.copy());
    if (choose.chance(0.4)) inner.audit();
    writeStatements(inner, budget, choose.below(2));
    if (disputed && inner.world.canRead(disputed)) inner.storeConstant(disputed, smallValue(choose));
    return inner;
  };
  const [yes, no] = [side(), side()];
  // Anything may be claimed on a side that is never taken.
  if (value === undefined ? writer.slips() && choose.chance(0.3) : choose.chance(0.4))
    ((value ?? choose.chance(0.5)) ? no : yes).assertFalsehood();
  const oneSide = choose.pick([yes, no]).world.copy();
  if (value === undefined) {
    // The sides must agree on what an enclosing loop needs back.
    for (const inner of [yes, no]) inner.establish(world.pinned.map(cellPart));
    yes.world.meet(no.world);
  }
  writer.statements.push({ kind: "if", test, yes: block(yes.statements), no: block(no.statements) });
  Object.assign(world, value === false ? no.world : yes.world);
  // What the sides leave different is claimed afterwards, perhaps only on one side of a second branch.
  if (disputed && budget.branches > 0 && choose.chance(0.6))
    guardedAudit(writer, budget, writer.slips() ? oneSide : world.copy());
  else if (choose.chance(0.5)) writer.audit();
}

function guardedAudit(writer: Writer, budget: Budget, believed: World): void {
  budget.branches--;
  const [test] = condition(writer);
  const inner = new Writer(writer.context, believed);
  inner.audit();
  writer.statements.push({ kind: "if", test, yes: block(inner.statements), no: block([]) });
}

function cellPart(cell: string): Part {
  return { kind: "place", place: { name: cell.slice(0, cell.indexOf(".")), field: fieldOf(cell) } };
}

function loop(writer: Writer, budget: Budget): void {
  const { choose, context, world } = writer;
  budget.branches--;
  const isLoose = choose.chance(context.looseness);
  world.isImprecise ||= isLoose;
  const cells = choose.chance(0.3) ? writer.usableCells() : [];
  const counter: Place = cells.length > 0 ? choose.pick(cells) : { name: context.freshName("k") };
  const bound = choose.between(1, 2);
  if (world.canRead(counter)) writer.storeConstant(counter, 0);
  const modified = world.assignable.filter(() => choose.chance(0.5));
  const parts = [
    ...(counter.field && world.canRead(counter) ? [cellPart(keyOf(counter))] : []),
    ...describe(choose, world, [...world.objects, ...modified], 0.5).filter(
      (part) => !cellsOf([part]).includes(keyOf(counter)),
    ),
  ];
  const invariant = specOf(choose, conjuncts(choose, parts), isLoose);

  world.lose(parts);
  for (const name of [...modified, keyOf(counter)]) world.set(name, undefined);
  const body = new Writer(context, world.copy());
  body.world.lose([...[...world.owned].map(cellPart), ...world.folded]);
  body.world.gain(parts);
  body.world.pinned = cellsOf(parts);
  body.world.assignable = [...modified];
  writeStatements(body, budget, choose.between(1, 2));
  body.establish(parts);
  body.store(counter, {
    expr: counter.field ? int(bound) : binary(exprOf(counter), "+", int(1)),
    value: undefined,
  });
  const test = binary(exprOf(counter), "<", int(bound));
  writer.statements.push({ kind: "while", test, invariant, body: block(body.statements) });

  world.gain(parts);
  if (!counter.field) world.integers.push(counter.name);
  world.isImprecise ||= body.world.isImprecise || hidesImprecision(parts);
}

/** A loop whose invariant contradicts its guard, so that anything may be claimed in its body. */
function idleLoop(writer: Writer): void {
  const { choose, context, world } = writer;
  const [counter, value] = [{ name: context.freshName("k") }, smallValue(choose)];
  writer.storeConstant(counter, value);
  const body = new Writer(context, new World(context.fields));
  body.store(counter, body.integer());
  body.assertFalsehood();
  const test = hint(choose, exprOf(counter), value);
  writer.statements.push({
    kind: "while",
    test: not(test),
    invariant: precise(pure(test)),
    body: block(body.statements),
  });
  world.set(counter.name, undefined);
}

export function writeStatements(writer: Writer, budget: Budget, count: number): void {
  const { choose, world, context } = writer;
  const branching = (name: string): number => (budget.branches > 0 ? choose.feature(name, 2) : 0);
  for (let written = 0; written < count; written++) {
    choose.oneOf<unknown>(
      [3, () => write(writer)],
      [2, () => watched(writer, () => write(writer))],
      [1, () => assign(writer)],
      [1, () => writer.audit()],
      [0.3, () => writer.allocate()],
      [world.objects.length > 0 ? choose.feature("aliases", 0.7) : 0, () => alias(writer)],
      [context.shapes.length > 0 ? 1 : 0, () => fold(writer)],
      [world.folded.length > 0 ? 2 : 0, () => writer.unfold(choose.pick(world.folded))],
      [budget.callees.length > 0 ? 2 : 0, () => call(writer, choose.pick(budget.callees))],
      [branching("if"), () => branch(writer, budget)],
      [branching("while"), () => watched(writer, () => loop(writer, budget))],
      [0.2, () => idleLoop(writer)],
    );
  }
}
