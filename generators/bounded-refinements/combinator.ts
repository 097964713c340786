// A random bound is nearly always useless or false, so a function is built from its own proof. It carries
// a value through a few steps, and each step adds the parameter or Horn clause that justifies it.
import {
  app,
  arrow,
  ascribe,
  type Base,
  Bool,
  closeRefinement,
  Int,
  int,
  lam,
  letIn,
  op,
  refined,
  type Term,
  type Type,
  use,
} from "../../calculi/bounded-refinements/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { drawRange, edgeOf, plus, type Range, shifted, within } from "./ranges.ts";

export interface Style {
  readonly bounds: boolean;
  /** Asked wherever a mistake can be made. If it never says yes, the program is well typed. */
  slips(): boolean;
  /** Whether α may be instantiated at any type, and not just a basic one. */
  readonly anyInstance: boolean;
  /** The chance that an intermediate value gets no name. */
  readonly unnamed: number;
  /** The chance that a call leaves its refinements to be inferred. */
  readonly inferred: number;
}

/** A binder of the function, with what its caller supplies. */
export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly argument: Term;
}

/** An abstract refinement that the carried value has, and the range that the caller means by it. */
interface Invariant {
  readonly name: string;
  readonly range: Range;
}

/** The identity, or a function with a spare type parameter that gives it, at `type`. */
export function identityAt(type: Type, choose: Choices): Term {
  const identity: Term = { kind: "tabs", name: "α", body: lam("x", refined(α), x) };
  const spare: Term = { kind: "tapp", fun: { kind: "tabs", name: "β", body: identity }, type: Bool };
  return { kind: "tapp", fun: choose.chance(0.4) ? spare : identity, type };
}

const α: Base = { kind: "tvar", name: "α" };
const [u, v, w, x, y] = [use("u"), use("v"), use("w"), use("x"), use("y")];
const implies = (...atoms: Term[]): Term =>
  atoms.reduceRight((conclusion, atom) => op(atom, "⇒", conclusion));

export class Combinator {
  readonly refinements: Parameter[] = [];
  readonly bounds: Term[] = [];
  readonly parameters: Parameter[] = [];
  /** Whether the carried value has the type α, which the caller makes Int. */
  readonly generic: boolean;
  readonly result: Type;
  /** Where the caller may take the result to lie. */
  readonly range: Range;
  private readonly choose: Choices;
  private readonly style: Style;
  private readonly origin: Term;
  /** Whether the invariants are binary, and relate the value to a parameter w. */
  private readonly anchored: boolean;
  private readonly element: Type & { base: Base };
  private readonly invariants: Invariant[] = [];
  private readonly bindings: { name: string; type: Type | undefined; bound: Term }[] = [];
  private invariant: Invariant;
  private value: Term = x;

  /** The caller's ranges are measured from `origin`. */
  constructor(choose: Choices, style: Style, origin: Term, steps: number) {
    this.choose = choose;
    this.style = style;
    this.origin = origin;
    this.generic = choose.chance(0.15);
    // Ghost calls grow as n^k, so a longer proof keeps to unary invariants.
    this.anchored = (steps === 1 || !style.bounds) && choose.chance(0.35);
    this.element = this.generic ? refined(α) : Int;
    if (this.anchored) this.parameters.push({ name: "w", type: this.element, argument: origin });
    this.invariant = this.newInvariant(drawRange(choose));
    this.valueParameter("x", this.invariant);
    for (let count = 0; count < steps; count++) this.step(count === 0);
    const claimed = this.style.slips()
      ? this.newInvariant(shifted(this.invariant.range, this.offset()))
      : this.invariant;
    this.result = this.having(claimed);
    this.range = claimed.range;
  }

  /** Without a signature to check against, the body states its result type itself. */
  body(statesResult: boolean): Term {
    const last = statesResult ? ascribe(this.value, this.result) : this.value;
    return this.bindings.reduceRight((body, { name, type, bound }) => letIn(name, type, bound, body), last);
  }

  private offset(): number {
    return this.choose.pick([1, -1, 2]);
  }

  private roughly(distance: number): number {
    return this.style.slips() ? distance + this.offset() : distance;
  }

  private newRefinement(parameters: readonly { name: string; type: Type }[], meaning: Term): string {
    const name = ["p", "q", "r", "s"][this.refinements.length] ?? `p${this.refinements.length}`;
    const type = parameters.reduceRight<Type>(
      (range, { type }) => arrow("_", type === Int ? this.element : type, range),
      Bool,
    );
    this.refinements.push({ name, type, argument: closeRefinement(parameters, meaning) });
    return name;
  }

  private newInvariant(range: Range): Invariant {
    const parameters = (this.anchored ? ["u", "v"] : ["v"]).map((name) => ({ name, type: Int }));
    const invariant = {
      name: this.newRefinement(parameters, within(range, v, this.anchored ? u : this.origin)),
      range,
    };
    this.invariants.push(invariant);
    return invariant;
  }

  /** An invariant that holds once the value has moved: the same one, if it is closed under the move. */
  private after(distance: number): Invariant {
    const { range } = this.invariant;
    const isClosed = distance > 0 ? range.high === Infinity : range.low === -Infinity;
    if ((isClosed && this.choose.chance(0.7)) || this.style.slips()) return this.invariant;
    const moved = shifted(range, this.roughly(distance));
    return this.newInvariant(
      Number.isFinite(moved.low) && this.choose.chance(0.2) ? { ...moved, high: Infinity } : moved,
    );
  }

  private holds({ name }: Invariant, e: Term): Term {
    return this.anchored ? app(use(name), w, e) : app(use(name), e);
  }

  private having(invariant: Invariant): Type {
    return refined(this.element.base, this.holds(invariant, v));
  }

  private valueParameter(name: string, invariant: Invariant): Term {
    const isForgotten = this.style.slips();
    const distance = edgeOf(invariant.range, this.choose);
    const argument = plus(this.origin, isForgotten ? distance + this.offset() : this.roughly(distance));
    this.parameters.push({ name, type: isForgotten ? this.element : this.having(invariant), argument });
    return use(name);
  }

  private functionParameter(type: Type, argument: Term): Term {
    const name = ["f", "g", "h"][this.parameters.filter(({ type }) => type.kind === "fun").length] ?? "k";
    this.parameters.push({ name, type, argument });
    return use(name);
  }

  private addBound(names: readonly string[], clause: Term): void {
    const all = this.anchored ? ["w", ...names] : names;
    this.bounds.push(
      closeRefinement(
        all.map((name) => ({ name, type: name === "b" ? Bool : this.element })),
        clause,
      ),
    );
  }

  private bind(bound: Term, invariant: Invariant, annotated = this.choose.chance(0.3)): void {
    const name = this.choose.pick(["y", "z", "x"]);
    this.invariant = invariant;
    this.bindings.push({ name, type: annotated ? this.having(invariant) : undefined, bound });
    this.value = use(name);
  }

  private step(isFirst: boolean): void {
    const bounds = this.style.bounds ? 1 : 0;
    // A function that may have bounds starts with a step that needs one.
    const plain = isFirst && this.style.bounds ? 0 : 1;
    const ints = this.generic ? 0 : 1;
    this.choose.oneOf(
      [4 * bounds * ints, () => this.shift()],
      [3 * plain, () => this.map()],
      [2 * bounds, () => this.call()],
      [plain * ints, () => this.larger()],
      [
        plain,
        () =>
          this.bind(app(identityAt(this.having(this.invariant), this.choose), this.value), this.invariant),
      ],
      [this.anchored ? 0 : bounds * ints, () => this.filter()],
    );
  }

  /** `x + c`, by `p x ⇒ q (x + c)`. Where q is p, the step may be taken again, or in a loop. */
  private shift(): void {
    const distance = this.invariant.range.high === Infinity ? this.choose.between(1, 2) : this.offset();
    const [before, after] = [this.invariant, this.after(distance)];
    this.addBound(["x"], implies(this.holds(before, x), this.holds(after, plus(x, distance))));
    if (before === after && !this.anchored && this.choose.chance(0.4)) {
      this.loop(distance);
      return;
    }
    const times = before === after ? this.choose.between(1, 2) : 1;
    for (let count = 0; count < times; count++) {
      const moved = plus(this.value, this.roughly(distance));
      if (count + 1 < times && this.style.unnamed > 0 && this.choose.chance(this.style.unnamed))
        this.value = moved;
      else this.bind(moved, after);
    }
  }

  private loop(distance: number): void {
    const [n, carried] = [use("n"), this.having(this.invariant)];
    const again = app(use("go"), plus(n, -1), plus(x, this.roughly(distance)));
    const body = lam(
      "n",
      Int,
      lam("x", carried, { kind: "if", test: op(n, "≤", int(0)), yes: x, no: again }),
    );
    const go: Term = { kind: "fix", name: "go", type: arrow("_", Int, arrow("_", carried, carried)), body };
    this.bind(app(go, int(this.choose.below(3)), this.value), this.invariant);
  }

  /** `f x`, by `f : b<p> → b<q>`. The caller's function may rely on p. */
  private map(): void {
    const distance = this.offset();
    const [before, after] = [this.invariant, this.after(distance)];
    const moved = plus(x, this.roughly(distance));
    const needed = this.style.slips()
      ? { ...before.range, low: edgeOf(before.range, this.choose) + 1 }
      : before.range;
    const argument = this.choose.chance(0.5)
      ? lam("x", refined(Int.base, within(needed, v, this.origin)), {
          kind: "assert",
          test: within(needed, x, this.origin),
          body: moved,
        })
      : lam("x", Int, moved);
    const f = this.functionParameter(arrow("_", this.having(before), this.having(after)), argument);
    this.bind(app(f, this.value), after);
  }

  /** `f x`, by `f : (x:b) → b<s x>` and `p x ⇒ s x y ⇒ q y`. */
  private call(): void {
    const distance = this.offset();
    const [before, after] = [this.invariant, this.after(distance)];
    const s = use(
      this.newRefinement(
        [
          { name: "u", type: Int },
          { name: "v", type: Int },
        ],
        op(v, "=", plus(u, distance)),
      ),
    );
    const type = arrow("x", this.element, refined(this.element.base, app(s, x, v)));
    const f = this.functionParameter(type, lam("x", Int, plus(x, this.roughly(distance))));
    this.addBound(["x", "y"], implies(this.holds(before, x), app(s, x, y), this.holds(after, y)));
    this.bind(app(f, this.value), after, false);
  }

  /** The larger of two values with the same invariant. */
  private larger(): void {
    const other = this.valueParameter(
      `d${this.parameters.length}`,
      this.style.slips() ? this.choose.pick(this.invariants) : this.invariant,
    );
    this.bind(
      { kind: "if", test: op(this.value, "<", other), yes: other, no: this.value },
      this.invariant,
      true,
    );
  }

  /** The value if it passes a test, or else a default, by `b ⇒ s x b ⇒ q x`. */
  private filter(): void {
    const [after, b] = [this.newInvariant(drawRange(this.choose)), use("b")];
    const passes = (e: Term): Term => within(shifted(after.range, this.roughly(0)), e, this.origin);
    const s = use(
      this.newRefinement(
        [
          { name: "u", type: Int },
          { name: "v", type: Bool },
        ],
        op(v, "=", passes(u)),
      ),
    );
    const test = this.functionParameter(
      arrow("x", Int, refined(Bool.base, app(s, x, v))),
      lam("x", Int, passes(x)),
    );
    const fallback = this.valueParameter(`d${this.parameters.length}`, after);
    this.addBound(["x", "b"], implies(b, app(s, x, b), this.holds(after, x)));
    this.bindings.push({ name: "b", type: undefined, bound: app(test, this.value) });
    const [yes, no] = this.style.slips() ? [fallback, this.value] : [this.value, fallback];
    this.bind({ kind: "if", test: b, yes, no }, after, true);
  }
}
