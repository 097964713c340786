// The fully checking semantics, as a big-step interpreter. It tests every field access, contract, invariant,
// assertion, fold and unfold. It never calls the verifier, and shares no code with the machine.
import type {
  Block,
  Expr,
  Formula,
  Method,
  Parameter,
  Spec,
  Statement,
} from "../../calculi/gradual-c0/syntax.ts";
import type { Declarations } from "../../calculi/gradual-c0/typing.ts";

interface Slot {
  value: Value;
}
interface Thing {
  readonly number: number;
  readonly slots: Map<string, Slot>;
}
type Value = bigint | boolean | Thing | null;
type Variables = Map<string, Value>;

/** How a run ended, and in which step of the machine that would be. */
export interface Ending {
  readonly outcome: "value" | "error" | "timeout";
  readonly steps: number;
  /** The final variables and fields, or what was violated. */
  readonly result: string;
}

class Stop {
  readonly outcome: Ending["outcome"];
  readonly result: string;

  constructor(outcome: Ending["outcome"], result: string) {
    this.outcome = outcome;
    this.result = result;
  }
}

function fail(reason: string): never {
  throw new Stop("error", reason);
}

const zero = { Int: 0n, Bool: false, Ref: null };
const text = (value: Value): string => (typeof value === "object" && value ? `#${value.number}` : `${value}`);
const number = (value: Value): bigint => (typeof value === "bigint" ? value : fail("not a number"));

const operators: Record<string, (a: Value, b: Value) => Value> = {
  "+": (a, b) => number(a) + number(b),
  "-": (a, b) => number(a) - number(b),
  "*": (a, b) => number(a) * number(b),
  "<": (a, b) => number(a) < number(b),
  "<=": (a, b) => number(a) <= number(b),
  ">": (a, b) => number(a) > number(b),
  ">=": (a, b) => number(a) >= number(b),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&&": (a, b) => a && b,
  "||": (a, b) => a || b,
};

class Interpreter {
  steps = 0;
  readonly things: Thing[] = [];
  private owned = new Set<Slot>();
  private unrolled = 0;
  private readonly program: Declarations;
  private readonly fuel: number;

  constructor(program: Declarations, fuel: number) {
    this.program = program;
    this.fuel = fuel;
  }

  localsOf(method: Method): Variables {
    return new Map(this.program.variablesOf(method).map(([name, type]) => [name, zero[type]]));
  }

  block({ statements }: Block, variables: Variables): void {
    for (const statement of statements) this.statement(statement, variables);
  }

  private tick(): void {
    if (this.steps === this.fuel) throw new Stop("timeout", "");
    this.steps++;
  }

  private slot(object: Value, field: string): Slot {
    const slot = typeof object === "object" ? object?.slots.get(field) : undefined;
    return slot && this.owned.has(slot) ? slot : fail(`${text(object)}.${field} is not owned`);
  }

  private value(e: Expr, variables: Variables, seen: Slot[] = []): Value {
    if (e.kind === "null") return null;
    if (e.kind === "int" || e.kind === "bool") return e.value;
    if (e.kind === "var") return variables.get(e.name) ?? null;
    if (e.kind === "not") return !this.value(e.operand, variables, seen);
    if (e.kind === "binary")
      return (
        operators[e.op]?.(this.value(e.left, variables, seen), this.value(e.right, variables, seen)) ?? null
      );
    const slot = this.slot(this.value(e.receiver, variables, seen), e.field);
    seen.push(slot);
    return slot.value;
  }

  private passing(
    parameters: readonly Parameter[],
    args: readonly Expr[],
    variables: Variables,
    seen?: Slot[],
  ) {
    const values = args.map((arg) => this.value(arg, variables, seen));
    return new Map(parameters.map(({ name }, index) => [name, values[index] ?? null]));
  }

  private claims(φ: Formula, variables: Variables, seen: Slot[]): Slot[] {
    switch (φ.kind) {
      case "pure":
        return this.value(φ.expr, variables, seen) ? [] : fail("a formula is false");
      case "acc":
        return [this.slot(this.value(φ.receiver, variables, seen), φ.field)];
      case "conditional":
        return this.claims(this.value(φ.test, variables, seen) ? φ.yes : φ.no, variables, seen);
      case "both": {
        const all = [...this.claims(φ.left, variables, seen), ...this.claims(φ.right, variables, seen)];
        return new Set(all).size === all.length ? all : fail("a field is claimed twice");
      }
      case "instance": {
        if (++this.unrolled > 1000) fail("a predicate has no end");
        const { parameters, body } = this.program.predicate(φ.predicate);
        const inside: Slot[] = [];
        const claimed = this.claims(body.body, this.passing(parameters, φ.args, variables, seen), inside);
        return [...new Set([...claimed, ...inside])];
      }
    }
  }

  private demand(φ: Formula, variables: Variables): Slot[] {
    this.unrolled = 0;
    return this.claims(φ, variables, []);
  }

  private isVague(part: Spec | Formula, inside: readonly string[] = []): boolean {
    const any = (...parts: Formula[]): boolean => parts.some((inner) => this.isVague(inner, inside));
    if (part.kind === "precise") return any(part.body);
    if (part.kind === "both") return any(part.left, part.right);
    if (part.kind === "conditional") return any(part.yes, part.no);
    if (part.kind !== "instance") return part.kind === "imprecise";
    const { predicate } = part;
    return (
      !inside.includes(predicate) &&
      this.isVague(this.program.predicate(predicate).body, [...inside, predicate])
    );
  }

  private call(method: Method, args: readonly Expr[], variables: Variables): Value[] {
    const locals = new Map([...this.localsOf(method), ...this.passing(method.parameters, args, variables)]);
    const needed = this.demand(method.requires.body, locals);
    const takesAll = this.isVague(method.requires);
    const kept = takesAll ? [] : [...this.owned].filter((slot) => !needed.includes(slot));
    if (!takesAll) this.owned = new Set(needed);
    this.block(method.body, locals);
    this.tick();
    const promised = this.demand(method.ensures.body, locals);
    this.owned = new Set([...kept, ...(takesAll || this.isVague(method.ensures) ? this.owned : promised)]);
    return method.results.map(({ name }) => locals.get(name) ?? null);
  }

  private statement(s: Statement, variables: Variables): void {
    this.tick();
    if (s.kind === "declare") variables.set(s.name, zero[s.type]);
    else if (s.kind === "assign") variables.set(s.name, this.value(s.value, variables));
    else if (s.kind === "write")
      this.slot(variables.get(s.name) ?? null, s.field).value = this.value(s.value, variables);
    else if (s.kind === "assert") this.demand(s.formula, variables);
    else if (s.kind === "if") this.block(this.value(s.test, variables) ? s.yes : s.no, variables);
    else if (s.kind === "new") {
      const slots = new Map<string, Slot>(
        s.fields.map((f) => [f, { value: zero[this.program.typeOfField(f)] }]),
      );
      const thing = { number: this.things.length + 1, slots };
      this.things.push(thing);
      for (const slot of slots.values()) this.owned.add(slot);
      variables.set(s.name, thing);
    } else if (s.kind === "call") {
      const results = this.call(this.program.method(s.method), s.args, variables);
      for (const [index, name] of s.targets.entries()) variables.set(name, results[index] ?? null);
    } else if (s.kind === "while") {
      while (this.demand(s.invariant.body, variables) && this.value(s.test, variables)) {
        this.block(s.body, variables);
        this.tick();
      }
    } else this.demand({ kind: "instance", predicate: s.predicate, args: s.args }, variables);
  }
}

export function runFully(program: Declarations, fuel: number): Ending {
  const interpreter = new Interpreter(program, fuel);
  const variables = interpreter.localsOf(program.main);
  try {
    interpreter.block(program.main.body, variables);
  } catch (thrown) {
    if (thrown instanceof Stop) return { ...thrown, steps: interpreter.steps };
    throw thrown;
  }
  const bindings = [...variables].map(([name, value]) => `${name} = ${text(value)}`).sort();
  const fields = interpreter.things.flatMap((thing) =>
    [...thing.slots].map(([field, { value }]) => `${text(thing)}.${field} = ${text(value)}`),
  );
  return { outcome: "value", steps: interpreter.steps, result: `{${[...bindings, ...fields].join(", ")}}` };
}
