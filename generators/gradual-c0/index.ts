// Programs are written forwards, with contracts taken from what holds at the time. A careful, precise
// program verifies by construction. A careless one believes things that its slips have made false.
import {
  block,
  imprecise,
  type Method,
  type Parameter,
  type Program,
  precise,
  truth,
} from "../../calculi/gradual-c0/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { bodyOf, conjuncts, describe, inventParts, smallValue, specOf, withValue } from "./formulas.ts";
import { call, type Summary, writeStatements } from "./statements.ts";
import { hidesImprecision, link, type Part, type Shape, World } from "./world.ts";
import { type Context, type Style, Writer } from "./writer.ts";

const parameter = (name: string): Parameter => ({ kind: "parameter", name, type: "inferred" });

function inventShapes(choose: Choices, fields: readonly string[], { looseness }: Style): Shape[] {
  const shapes: Shape[] = [];
  for (const predicate of ["p", "q"].slice(0, choose.pick([0, 0, 1, 1, 1, 1, 2]))) {
    const isRecursive = choose.chance(0.15);
    const invented: Part[] = isRecursive
      ? [{ kind: "place", place: { name: "x", field: link } }]
      : inventParts(choose, "x", fields, shapes);
    const parts =
      invented.length > 0 ? invented : [withValue(choose, { name: "x", field: "f" }, smallValue(choose))];
    shapes.push({ predicate, parts, isRecursive, isLoose: choose.chance(looseness) });
  }
  return shapes;
}

function inventMethod(context: Context, name: string, callees: readonly Summary[]): [Method, Summary] {
  const { choose, fields, shapes, looseness } = context;
  const world = new World(fields);
  world.objects = choose.chance(0.8) ? ["x", "y"] : ["x"];
  world.integers = choose.chance(0.3) ? ["i"] : [];
  const parameters = [...world.objects, ...world.integers];
  const requires = [
    ...world.integers.map((i) => withValue(choose, { name: i }, smallValue(choose))),
    ...world.objects.flatMap((object) =>
      object === "y" && choose.chance(0.6) ? [] : inventParts(choose, object, fields, shapes),
    ),
  ];
  world.gain(requires);
  world.isImprecise = choose.chance(looseness);
  const precondition = specOf(choose, conjuncts(choose, requires), world.isImprecise);

  const writer = new Writer(context, world);
  for (const held of [...world.folded]) if (choose.chance(0.7)) writer.unfold(held);
  writeStatements(writer, { callees, branches: 2 }, choose.between(1, 1 + Math.floor(choose.size / 10)));
  const result = choose.pick(["none", "none", "none", "integer", "object"] as const);
  if (result === "object") writer.allocate("r");
  if (result === "integer") {
    writer.store({ name: "r" }, writer.integer());
    world.integers.push("r");
  }
  const ensures = describe(choose, world, [...parameters, "r"], 0.7);
  const postcondition = specOf(choose, conjuncts(choose, ensures), choose.chance(looseness));
  const isLoose =
    precondition.kind === "imprecise" || postcondition.kind === "imprecise" || hidesImprecision(requires);
  const method: Method = {
    kind: "method",
    name,
    parameters: parameters.map(parameter),
    results: result === "none" ? [] : [parameter("r")],
    requires: precondition,
    ensures: postcondition,
    body: block(writer.statements),
  };
  return [method, { name, parameters, result, requires, ensures, isLoose }];
}

/** Top-level statements start in a precise state. This moves them into a method that requires `?`. */
function underUnknown(program: Program): Program {
  const start: Method = {
    kind: "method",
    name: "start",
    parameters: [],
    results: [],
    requires: imprecise(truth()),
    ensures: precise(truth()),
    body: program.main,
  };
  const main = block([{ kind: "call", targets: [], method: start.name, args: [] }]);
  return { ...program, methods: [...program.methods, start], main };
}

function inventProgram(choose: Choices, style: Style): Program {
  let names = 0;
  // With one field, statements meet on it far more often.
  const fields = choose.chance(0.25) ? ["f", "g"] : ["f"];
  const shapes = inventShapes(choose, fields, style);
  const context: Context = { ...style, choose, fields, shapes, freshName: (base) => `${base}${++names}` };
  const methods: Method[] = [];
  const callees: Summary[] = [];
  for (const name of ["m", "k"].slice(0, choose.pick([0, 1, 1, 1, 1, 2]))) {
    const [method, summary] = inventMethod(context, name, [...callees]);
    methods.push(method);
    callees.push(summary);
  }
  const main = new Writer(context, new World(fields));
  main.world.isImprecise = choose.chance(style.looseness);
  const startsImprecise = main.world.isImprecise;
  const budget = { callees, branches: 2 };
  const some = (): number => choose.below(1 + Math.floor(choose.size / 10));
  if (callees.length === 0 || choose.chance(0.3)) main.allocate();
  writeStatements(main, budget, some());
  const last = callees.at(-1);
  if (last) call(main, last);
  writeStatements(main, budget, some() + (last ? choose.below(2) : 3));
  // A verifier whose facts have come to contradict each other would accept this.
  if (choose.chance(style.carelessness / 2)) main.assertFalsehood();
  const predicates = shapes.map((shape) => ({
    kind: "predicate" as const,
    name: shape.predicate,
    parameters: [parameter("x")],
    body: bodyOf(choose, shape),
  }));
  const program = { kind: "program", fields: [], predicates, methods, main: block(main.statements) } as const;
  return startsImprecise ? underUnknown(program) : program;
}

/** Each case draws its own mix of the given styles. */
function programs(looseness: readonly number[], carelessness: readonly number[]): Generator<Program> {
  return (choose) =>
    inventProgram(choose, { looseness: choose.pick(looseness), carelessness: choose.pick(carelessness) });
}

export const verifiedByConstruction = programs([0], [0]);
export const precisePrograms = programs([0], [0, 0.8]);
export const carefulPrograms = programs([0, 0, 0.25], [0]);
export const carelessPrograms = programs([0.4, 0.5, 0.8], [0.6, 0.9]);
