// Small programs that are mostly types. They put the static rules to the test, and hardly run.
import {
  app,
  arrow,
  ascribe,
  Bool,
  bool,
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
import type { Choices, Generator } from "../engine/index.ts";

const α = refined({ kind: "tvar", name: "α" });
const onInts = arrow("_", Int, Bool);

class Sketch {
  private readonly choose: Choices;
  private countdown: number;

  /** Every part is drawn to fit, except perhaps one, which is drawn with no regard to its place. */
  constructor(choose: Choices, careless: boolean) {
    this.choose = choose;
    this.countdown = careless ? choose.below(6) : -1;
  }

  program(): Term {
    const e = this.draw();
    // A careless sketch that ended before its mistake would test nothing.
    return this.countdown >= 0 ? this.choose.giveUp() : e;
  }

  private draw(): Term {
    const σ = this.schema();
    const dependent = (): Term =>
      lam(
        "y",
        refined(
          Int.base,
          op(
            use("v"),
            "=",
            this.or(int(0), () => use("n")),
          ),
        ),
        int(0),
      );
    const test = op(int(0), "<", int(this.choose.below(2)));
    return this.choose.oneOf<Term>(
      [1, () => this.inhabitant(σ)],
      [3, () => this.twice(this.varied(σ))],
      [2, () => ascribe(this.inhabitant(σ), this.varied(σ))],
      [8, () => letIn("g", undefined, this.inhabitant(σ), ascribe(use("g"), this.varied(σ)))],
      [1, () => ({ kind: "if", test, yes: this.inhabitant(Int), no: this.inhabitant(Int) })],
      [1, () => letIn("n", undefined, int(0), dependent())],
      [1, () => app(lam("n", Int, dependent()), ascribe(int(0), Int))],
      [
        1,
        () => ({
          kind: "papp",
          fun: this.inhabitant({ kind: "pforall", name: "q", type: onInts, body: σ }),
          φ: lam(
            "v",
            this.varied(Int),
            this.or(test, () => int(0)),
          ),
        }),
      ],
    );
  }

  /** The same type on both sides, so that only its own form can be at fault. */
  private twice(σ: Type): Term {
    const t = σ.kind === "base" || σ.kind === "fun";
    return t ? lam("g", σ, ascribe(use("g"), σ)) : ascribe(this.inhabitant(σ), σ);
  }

  private or<Part>(fitting: Part, careless: () => Part): Part {
    return this.countdown-- === 0 ? careless() : fitting;
  }

  private type(): Type {
    const base = (): Type => this.choose.pick([Int, Bool]);
    return this.choose.chance(0.6) ? arrow("_", base(), base()) : base();
  }

  private schema(): Type {
    const body = this.type();
    return this.choose.oneOf<Type>(
      [3, () => body],
      [2, () => ({ kind: "forall", name: "α", body: arrow("_", α, body) })],
      [2, () => ({ kind: "pforall", name: "p", type: onInts, body })],
    );
  }

  private anyType(near: Type): Type {
    const { choose } = this;
    const r = choose.pick([bool(false), bool(false), bool(false), int(0), use("z"), use("v")]);
    return choose.oneOf<Type>(
      [4, () => ("r" in near ? { ...near, r } : this.schema())],
      [2, () => this.type()],
      [1, () => refined({ kind: "tvar", name: "β" })],
      [2, () => ({ kind: "forall", name: "β", body: near })],
      [2, () => arrow("_", { kind: "forall", name: "β", body: Int }, near)],
    );
  }

  private varied(σ: Type): Type {
    if (σ.kind === "pforall") return { ...σ, type: this.predicateType(σ.type), body: this.varied(σ.body) };
    if (σ.kind === "forall") return { ...σ, body: this.varied(σ.body) };
    return this.or(σ, () => this.anyType(σ));
  }

  private predicateType(t: Type): Type {
    return this.or(t, () => this.choose.pick([Int, Bool, arrow("_", Bool, Bool), arrow("_", Int, Int)]));
  }

  private inhabitant(σ: Type): Term {
    if (σ.kind === "forall") return { kind: "tabs", name: σ.name, body: this.inhabitant(σ.body) };
    if (σ.kind === "pforall")
      return { kind: "pabs", name: σ.name, type: this.predicateType(σ.type), body: this.inhabitant(σ.body) };
    const e =
      σ.kind === "fun"
        ? lam("x", this.varied(σ.domain), this.inhabitant(σ.range))
        : σ === Bool
          ? bool(true)
          : int(0);
    if (σ.kind === "fun" && this.choose.chance(0.25)) return { kind: "fix", name: "f", type: σ, body: e };
    return this.or(e, () =>
      this.choose.oneOf<Term>(
        [2, () => this.inhabitant(this.schema())],
        [1, () => ({ kind: "fix", name: "f", type: σ, body: e })],
      ),
    );
  }
}

export const exactSketches: Generator<Term> = (choose) => new Sketch(choose, false).program();

export const carelessSketches: Generator<Term> = (choose) => new Sketch(choose, true).program();
