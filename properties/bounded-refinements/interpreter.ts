// An environment-based interpreter for λB. It shares no code with the machine, the checker or the solver.
import { showTerm, showType } from "../../calculi/bounded-refinements/printer.ts";
import type {
  BaseType,
  FunctionType,
  Operator,
  Term,
  Type,
} from "../../calculi/bounded-refinements/syntax.ts";
import { Env, spendFuel, withFuel } from "../../kernel/index.ts";

/** Every abstraction is a function. A type stands for its test, and an inferred refinement for `unknown`. */
type Value = bigint | boolean | "unknown" | ((argument: Value) => Value);
type Scope = Env<Value>;

class Stop {
  readonly outcome: "error" | "stuck";

  constructor(outcome: "error" | "stuck") {
    this.outcome = outcome;
  }
}

function stop(outcome: Stop["outcome"]): never {
  throw new Stop(outcome);
}

const integer = (value: Value): bigint => (typeof value === "bigint" ? value : stop("stuck"));
const boolean = (value: Value): boolean => (typeof value === "boolean" ? value : stop("stuck"));

function apply(f: Value, argument: Value): Value {
  if (f === "unknown") return f;
  return typeof f === "function" ? f(argument) : stop("stuck");
}

const primitives: Record<Operator, (a: Value, b: Value) => Value> = {
  "+": (a, b) => integer(a) + integer(b),
  "-": (a, b) => integer(a) - integer(b),
  "<": (a, b) => integer(a) < integer(b),
  "≤": (a, b) => integer(a) <= integer(b),
  "=": (a, b) => a === b,
  "∧": (a, b) => boolean(a) && boolean(b),
  "∨": (a, b) => boolean(a) || boolean(b),
  "⇒": (a, b) => !boolean(a) || boolean(b),
};

const samples: readonly Value[] = [false, true, -1n, 0n, 1n, 2n, 3n];

export interface Interpreted {
  readonly outcome: "value" | "error" | "stuck";
  readonly result: string;
  /** The first annotation or bound that turned out false, and how many were tested. */
  readonly broken: string | undefined;
  readonly tested: number;
}

class Interpreter {
  broken: string | undefined;
  tested = 0;
  /** False to ignore all types and bounds. */
  private readonly monitors: boolean;

  constructor(monitors: boolean) {
    this.monitors = monitors;
  }

  evaluate(e: Term, scope: Scope): Value {
    spendFuel();
    const value = (inner: Term): Value => this.evaluate(inner, scope);
    switch (e.kind) {
      case "int":
      case "bool":
        return e.value;
      case "var":
        return scope.lookup(e.name) ?? stop("stuck");
      case "crash":
        return stop("error");
      case "kappa":
        return "unknown";
      case "lam":
        return (x) => this.evaluate(e.body, scope.extend(e.name, this.expect(x, e.type, scope)));
      case "tabs":
      case "pabs":
        return (x) => this.evaluate(e.body, scope.extend(e.name, x));
      case "cabs":
        return () => {
          if (this.monitors) this.record(e.φ, this.holdsOnSamples(e.φ, scope));
          return value(e.body);
        };
      case "fix": {
        const self: Value = (x) => apply(this.evaluate(e.body, scope.extend(e.name, self)), x);
        return self;
      }
      case "let":
        return this.evaluate(e.body, scope.extend(e.name, this.expect(value(e.bound), e.type, scope)));
      case "as":
        return this.expect(value(e.term), e.type, scope);
      case "app":
        return apply(value(e.fun), value(e.arg));
      case "tapp":
        return apply(value(e.fun), (x) => this.inhabits(x, e.type, scope));
      case "papp":
        return apply(value(e.fun), this.monitors ? this.predicate(e.φ, scope) : "unknown");
      case "infer":
      case "capp":
        return apply(value(e.fun), "unknown");
      case "op": {
        const [left, right] = [value(e.left), value(e.right)];
        return left === "unknown" || right === "unknown" ? "unknown" : primitives[e.operator](left, right);
      }
      case "not": {
        const operand = value(e.operand);
        return operand === "unknown" ? operand : !boolean(operand);
      }
      case "if":
        return value(boolean(value(e.test)) ? e.yes : e.no);
      case "assert":
        return boolean(value(e.test)) ? value(e.body) : stop("error");
      case "div": {
        const [left, right] = [integer(value(e.left)), integer(value(e.right))];
        return right === 0n ? stop("error") : left / right;
      }
    }
  }

  expect(value: Value, type: Type | undefined, scope: Scope): Value {
    if (this.monitors && type?.kind === "base") this.record(type, this.inhabits(value, type, scope));
    if (this.monitors && type?.kind === "fun")
      this.record(type, this.evaluate(type.r, scope.extend(type.v, value)));
    return value;
  }

  private record(claim: BaseType | FunctionType | Term, holds: Value): void {
    if (holds === false) this.broken ??= "r" in claim ? showType(claim) : `the bound ${showTerm(claim)}`;
    if (holds === true && !("r" in claim && claim.r.kind === "bool")) this.tested++;
  }

  /** The parameters of a refinement have shapes only. */
  private predicate(φ: Term, scope: Scope): Value {
    return φ.kind === "lam"
      ? (x) => this.predicate(φ.body, scope.extend(φ.name, x))
      : this.evaluate(φ, scope);
  }

  private inhabits(value: Value, type: Type, scope: Scope): Value {
    if (type.kind !== "base") return "unknown";
    const { base, v, r } = type;
    const fits =
      base.kind === "tvar"
        ? apply(scope.lookup(base.name) ?? stop("stuck"), value)
        : typeof value === (base.kind === "Int" ? "bigint" : "boolean");
    return fits === true ? this.evaluate(r, scope.extend(v, value)) : fits;
  }

  private holdsOnSamples(φ: Term, scope: Scope): Value {
    if (φ.kind !== "lam") return this.evaluate(φ, scope);
    return samples.every(
      (x) =>
        this.inhabits(x, φ.type, scope) !== true ||
        this.holdsOnSamples(φ.body, scope.extend(φ.name, x)) !== false,
    );
  }
}

/** Runs a program. Given its type, it also tests that type, and each annotation and bound that the run meets. */
export function interpret(e: Term, type?: Type): Interpreted | undefined {
  const interpreter = new Interpreter(type !== undefined);
  const ending = (): Pick<Interpreted, "outcome" | "result"> => {
    try {
      const value = interpreter.expect(interpreter.evaluate(e, Env.empty()), type, Env.empty());
      return { outcome: "value", result: typeof value === "function" ? "a function" : String(value) };
    } catch (error) {
      if (error instanceof Stop) return { outcome: error.outcome, result: "" };
      throw error;
    }
  };
  const ended = withFuel(20_000, ending);
  return ended && { ...ended.value, broken: interpreter.broken, tested: interpreter.tested };
}
