import { type Expr, isRef, type Program } from "../../calculi/ft/syntax.ts";
import { Outline } from "../../generators/ft/outline.ts";
import { Env, type Node, spendFuel, withFuel } from "../../kernel/index.ts";
import { type Observation, outOfFuel } from "../schemas/index.ts";

interface Cell {
  readonly id: number;
  state: string;
  contents: Result[];
}

type Result = Cell | "void";

const show = (result: Result): string => (result === "void" ? result : `@${result.id}`);

class Halt {
  readonly outcome: "error" | "stuck";

  constructor(outcome: "error" | "stuck") {
    this.outcome = outcome;
  }
}

function need<Found>(found: Found | "void" | undefined): Found {
  if (found === undefined || found === "void") throw new Halt("stuck");
  return found;
}

/** A big-step interpreter with mutable objects. It knows nothing of permissions, and uses no rule. */
export function interpret({ classes, main }: Program<Node>, fuel: number): Observation {
  const outline = new Outline(classes);
  const cells: Cell[] = [];

  function evaluate(e: Expr<Node>, scope: Env<Result>): Result {
    spendFuel();
    const value = (x: string): Result => scope.lookup(x) ?? need<Result>(undefined);
    const cell = (x: string): Cell => need<Cell>(value(x));
    switch (e.kind) {
      case "var":
        return value(e.name);
      case "let":
        return evaluate(e.body, scope.extend(e.name, evaluate(e.bound, scope)));
      case "new": {
        const created = { id: cells.length, state: e.state, contents: e.args.map(value) };
        cells.push(created);
        return created;
      }
      case "update":
        Object.assign(cell(e.target), { state: e.state, contents: e.args.map(value) });
        return "void";
      case "field":
      case "swap": {
        const { state, contents } = cell(e.target);
        const position = outline.fieldsOf(state).findIndex(({ name }) => name === e.field);
        const old = contents[position] ?? need<Result>(undefined);
        if (e.kind === "swap") contents[position] = value(e.arg);
        return old;
      }
      case "invoke": {
        const { params, body } = need(
          outline.methodsOf(cell(e.target).state).find(({ name }) => name === e.method),
        );
        if (params.length !== e.args.length) throw new Halt("stuck");
        const args = e.args.map((x, index) => [need(params[index]), value(x)] as const);
        return evaluate(body, Env.of([["this", cell(e.target)], ...args]));
      }
      case "assert":
        if (!isRef(e.type) || outline.extends(cell(e.target).state, e.type.state)) return "void";
        throw new Halt("error");
      case "hold":
        return evaluate(e.body, scope);
      default:
        throw new Halt("stuck");
    }
  }

  const heap = (): string =>
    cells.map(({ state, contents }) => `${state}(${contents.map(show).join(", ")})`).join(", ");
  const finished = withFuel(fuel, (): Observation => {
    try {
      const result = evaluate(main, Env.empty());
      return { outcome: "value", result: `${show(result)} with [${heap()}]` };
    } catch (halt) {
      if (halt instanceof Halt) return { outcome: halt.outcome, result: `with [${heap()}]` };
      throw halt;
    }
  });
  return finished?.value ?? outOfFuel;
}
