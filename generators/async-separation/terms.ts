import {
  ascribe,
  base,
  conditional,
  int,
  letIn,
  logical,
  post,
  prim,
  read,
  ref,
  seq,
  type Term,
  use,
  wait,
  write,
} from "../../calculi/async-separation/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { Annotations, compared, rangeType } from "./annotations.ts";
import { Functions } from "./functions.ts";
import {
  anyInt,
  type CellShape,
  hull,
  isWithin,
  type Range,
  range,
  type Shape,
  type Signature,
  type TaskShape,
} from "./shapes.ts";
import { type Built, functionSlips, type Variable, type World } from "./world.ts";

/** Puts a statement in front of the rest of a block. */
type Statement = (rest: Term) => Term;

const nothing: Statement = (rest) => rest;

/** Builds terms forwards from what the task owns. */
export class Terms {
  private readonly world: World;
  private readonly choose: Choices;
  private readonly functions: Functions;
  private readonly functionWeight: number;

  constructor(world: World) {
    this.world = world;
    this.choose = world.choose;
    this.functions = new Functions(world, this);
    this.functionWeight = functionSlips.some((slip) => slip === world.style.slip)
      ? 2
      : world.choose.feature("functions");
  }

  /** Little of interest can happen without a cell, so the first comes free. */
  program(size: number): Term {
    const first = this.binding(this.choose.chance(0.85) ? this.allocation(1) : undefined);
    return first(this.block(size, () => this.summary()).term);
  }

  /** Some statements, and then `last`. */
  block<S>(size: number, last: () => Built<S>): Built<S> {
    const { world } = this;
    return world.scoped(() => {
      const first = world.nextId;
      const statements: Statement[] = [];
      for (let left = size; left > 1; ) {
        const share = this.choose.between(1, Math.min(left, 9));
        statements.push(this.statement(share));
        left -= Math.max(2, Math.ceil(share * 0.7));
      }
      const unawaited = (): Variable<TaskShape> | undefined =>
        world.awaitableTasks().findLast(({ shape }) => shape.id >= first);
      for (let task = unawaited(); task && world.balancedFrom !== undefined; task = unawaited()) {
        const { term } = this.waitFor(task);
        statements.push((rest) => seq(term, rest));
      }
      const { term, shape } = last();
      return { term: statements.reduceRight((rest, statement) => statement(rest), term), shape };
    });
  }

  /** What a task or a function does: mostly it gives an integer, but it may give a reference or a promise. */
  body(size: number): Built<Shape> {
    const { world, choose } = this;
    const { variables } = world;
    const nests = size > 1 ? (world.style.slip === "aliasing" ? 12 : 0.3) : 0;
    const first = choose.oneOf<Statement>(
      [2, () => nothing],
      [4, () => this.assignment(1)],
      [nests, () => this.binding(this.functions.definition(2))],
    );
    const { term, shape } = this.block(size, () => {
      if (world.balancedFrom !== undefined) return this.integer(2);
      return choose.oneOf<Built<Shape>>(
        [6, () => this.integer(2)],
        [1, () => this.allocation(1)],
        [world.tasksLeft > 0 ? 1 : 0, () => this.task(2)],
      );
    });
    world.variables = variables;
    return { term: first(term), shape };
  }

  /** Waits for most tasks and adds up most cells, so that the result depends on what was done. */
  private summary(): Built {
    const { world, choose } = this;
    const [task] = world.awaitableTasks().toReversed();
    if (task && choose.chance(0.85)) {
      const statement = this.binding(this.waitFor(task));
      const rest = this.summary();
      return { ...rest, term: statement(rest.term) };
    }
    const parts = [
      ...world
        .inScope("int")
        .slice(-2)
        .map(({ name }) => use(name)),
      ...world
        .usableCells()
        .filter(({ shape }) => !shape.weak || choose.chance(0.3))
        .map(({ name }) => read(use(name))),
    ];
    return { term: parts.reduce((sum, part) => prim(sum, "+", part), parts.pop() ?? int(0)), shape: anyInt };
  }

  private binding(built: Built<Shape | Signature> | undefined): Statement {
    if (built === undefined) return nothing;
    const name = this.world.declare(built.shape);
    return (rest) => letIn(name, built.term, rest);
  }

  private statement(size: number): Statement {
    const { world, choose, functions } = this;
    const cells = world.inScope("cell").length;
    const hasFunctions = world.inScope("function").length > 0;
    const mayAllocate = world.balancedFrom === undefined || world.style.weakCells;

    return choose.oneOf<Statement>(
      [1.5, () => this.binding(this.integer(size))],
      [
        mayAllocate ? ([12, 2, 0.7][cells] ?? 0.2) : 0,
        () => this.binding(this.allocation(Math.min(size, 3))),
      ],
      [cells > 0 ? 4 : 0, () => this.assignment(size)],
      [world.tasksLeft > 0 ? choose.feature("tasks", 3) + 1.5 : 0, () => this.binding(this.task(size))],
      [world.inScope("task").length > 0 ? 1.5 : 0, () => this.binding(this.waiting())],
      [size > 2 ? this.functionWeight * (cells > 0 ? 5 : 1) : 0, () => this.definition(size)],
      [hasFunctions ? 3 : 0, () => this.binding(functions.call(size))],

      [
        cells > 0 ? (world.style.slip === "invariance" && !world.hasSlipped ? 10 : 0.6) : 0,
        () => this.aliasing(),
      ],
    );
  }

  /** A function, which is sometimes given a supertype, and mostly called at once. */
  private definition(size: number): Statement {
    const { choose, functions } = this;
    const defined = this.binding(functions.definition(size));
    const passed = choose.chance(this.world.style.slip === "variance" ? 0.9 : 0.3)
      ? this.binding(functions.passedOn())
      : nothing;
    const called = this.binding(choose.chance(0.9) ? functions.call(size - 1) : undefined);
    return (rest) => defined(passed(called(rest)));
  }

  integer(size: number): Built {
    const { world, choose } = this;
    const variables = world.inScope("int");
    const constant = (): Built => this.constant(choose.chance(0.15) ? range(-2, -1) : range(0, 3));
    const compound = size > 2 ? 1 : 0;
    return choose.oneOf<Built>(
      [2, constant],
      [variables.length > 0 ? 2 : 0, () => this.variable(choose.pick(variables))],
      [world.inScope("cell").length > 0 ? 4 : 0, () => this.reading(size) ?? constant()],
      [compound * 3, () => this.arithmetic(size)],
      [compound * 3, () => this.block(size - 1, () => this.integer(1))],
      [compound * choose.feature("conditionals", 3), () => this.conditional(size)],
      [size > 1 ? choose.feature("ascriptions") : 0, () => this.ascription(size)],
    );
  }

  /** An integer that is in the range, unless it slips. */
  within(wanted: Range, size: number): Built {
    if (this.world.slips("sort"))
      return {
        term: this.choose.pick<Term>([{ kind: "unit" }, { kind: "bool", value: true }]),
        shape: wanted,
      };
    const built = size === 1 && this.choose.chance(0.7) ? this.constant(range(-1, 2)) : this.integer(size);
    if (isWithin(built.shape, wanted) || this.world.slips("range")) return built;
    const { term, shape } = this.constant(wanted);
    return { term: built.term.kind === "int" ? term : seq(built.term, term), shape };
  }

  private constant(wanted: Range): Built {
    const n = this.world.constantIn(wanted);
    return { term: int(n), shape: range(n) };
  }

  private variable<S>({ name, shape }: Variable<S>): Built<S> {
    return { term: use(name), shape };
  }

  private arithmetic(size: number): Built {
    const [first, second] = this.choose.split(size - 1);
    const { term: right, shape: b } = this.integer(first);
    const { term: left, shape: a } = this.integer(second);
    return this.choose.chance(0.3)
      ? { term: prim(left, "-", right), shape: range(a.low - b.high, a.high - b.low) }
      : { term: prim(left, "+", right), shape: range(a.low + b.low, a.high + b.high) };
  }

  private ascription(size: number): Built {
    const { world, choose } = this;
    const variables = world.inScope("int");
    if (variables.length > 0 && choose.chance(0.3)) {
      const { name, shape } = choose.pick(variables);
      const term = prim(use(name), "+", int(world.slips("range") ? 0 : 1));
      return {
        term: ascribe(term, base("int", compared(">", logical(name)))),
        shape: range(shape.low + 1, Infinity),
      };
    }
    const built = this.integer(size - 1);
    const shape = world.slips("range") ? this.constant(built.shape).shape : world.widened(built.shape);
    return { term: ascribe(built.term, rangeType(shape)), shape };
  }

  private conditional(size: number): Built {
    const { world, choose } = this;
    const subject = this.integer(1);
    const limit = choose.between(1, 3);
    const { low, high } = subject.shape;
    const branch = (known: Range) =>
      world.apart(world.owned, () =>
        world.scoped(() => {
          const { term } = subject;
          if (term.kind === "var" && known.low <= known.high)
            world.variables = world.variables.map((v) => (v.name === term.name ? { ...v, shape: known } : v));
          return world.balanced(() => this.block(Math.floor(size / 2), () => this.integer(2)));
        }),
      );
    const [yes, no] = [
      branch(range(low, Math.min(high, limit - 1))),
      branch(range(Math.max(low, limit), high)),
    ];
    for (const id of [...yes.used, ...no.used]) world.used.add(id);
    for (const [id, held] of yes.post) {
      const other = no.post.get(id);
      world.owned.set(id, held.kind === "int" && other?.kind === "int" ? hull(held, other) : held);
    }
    const shape = hull(yes.result.shape, no.result.shape);
    const test = world.slips("sort") ? subject.term : prim(subject.term, "<", int(limit));
    return {
      term: conditional(
        choose.chance(0.2) ? rangeType(shape) : undefined,
        test,
        yes.result.term,
        no.result.term,
      ),
      shape,
    };
  }

  private allocation(size: number): Built<CellShape> {
    const { world, choose } = this;
    const weak = world.style.weakCells && (world.balancedFrom !== undefined || choose.chance(0.3));
    const bound = choose.pick([anyInt, anyInt, range(0, Infinity), range(1, 2)]);
    const content = this.within(bound, size);
    const id = world.freshId();
    if (!weak) world.owned.set(id, content.shape);
    const isWritten = bound !== anyInt || choose.chance(0.2);
    return {
      term: ref(weak, isWritten ? rangeType(bound) : undefined, content.term),
      shape: { kind: "cell", id, weak, bound },
    };
  }

  /** A reference, perhaps after some effects, so that the order of evaluation matters. */
  private target(cell: Variable<CellShape>, size: number): Term {
    const { world } = this;
    const effects = size > 2 && this.choose.chance(0.4) ? size - 1 : 0;
    const { term } = world.balanced(() => this.block(effects, () => this.variable(cell)));
    world.used.add(cell.shape.id);
    return term;
  }

  private cell(): Variable<CellShape> | undefined {
    return this.world.pick(this.world.usableCells(), this.world.inScope("cell"), "ownership");
  }

  private reading(size: number): Built | undefined {
    const cell = this.cell();
    if (cell === undefined) return undefined;
    const term = read(this.target(cell, size));
    const held = this.world.owned.get(cell.shape.id);
    return { term, shape: held?.kind === "int" ? held : cell.shape.bound };
  }

  private assignment(size: number): Statement {
    const { world } = this;
    const cell = this.cell();
    if (cell === undefined) return nothing;
    const content = world.balanced(() => this.within(cell.shape.bound, Math.ceil(size / 2)));
    const term = write(this.target(cell, size), content.term);
    if (world.owned.has(cell.shape.id)) world.owned.set(cell.shape.id, content.shape);
    return (rest) => seq(term, rest);
  }

  /** A second variable for a cell or a task, and mostly a write, which is likely to go through it. */
  private aliasing(): Statement {
    const alias = this.binding(this.alias());
    const written = this.choose.chance(0.7) ? this.assignment(1) : nothing;
    return (rest) => alias(written(rest));
  }

  private alias(): Built<Shape> | undefined {
    const { world, choose } = this;
    const all = world.named().filter(({ shape }) => shape.kind === "cell" || shape.result.kind === "int");
    const original = world.pick(all, all, "ownership");
    if (original === undefined) return undefined;
    let { shape } = original;
    if (world.slips("invariance")) {
      const other = shape.kind === "cell" && shape.bound === anyInt ? range(1) : anyInt;
      shape = shape.kind === "cell" ? { ...shape, bound: other } : { ...shape, result: other };
    }
    if (world.slips("aliasing", 0.3)) shape = { ...shape, id: choose.pick(all).shape.id };
    return { term: ascribe(use(original.name), new Annotations(world).type(shape)), shape };
  }

  private task(size: number): Built<TaskShape> {
    const { world } = this;
    world.tasksLeft--;
    const child = world.apart(world.owned, () => this.body(size - 1));
    const holds = new Map([...child.post].filter(([id]) => child.used.has(id) || !world.owned.has(id)));
    for (const id of child.used) {
      world.owned.delete(id);
      world.used.add(id);
    }
    const id = world.freshId();
    world.owned.set(id, { kind: "permission", holds });
    return { term: post(child.result.term), shape: { kind: "task", id, result: child.result.shape } };
  }

  private waiting(): Built<Shape> | undefined {
    const task = this.world.pick(this.world.awaitableTasks(), this.world.inScope("task"), "ownership");
    return task && this.waitFor(task);
  }

  private waitFor({ name, shape }: Variable<TaskShape>): Built<Shape> {
    const { owned, used } = this.world;
    const held = owned.get(shape.id);
    owned.delete(shape.id);
    used.add(shape.id);
    if (held?.kind === "permission") for (const [id, inner] of held.holds) owned.set(id, inner);
    return { term: wait(use(name)), shape: shape.result };
  }
}
