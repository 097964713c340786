import { isRef, Void } from "../../calculi/ft/syntax.ts";
import { Dyn, type Expr, isDyn, type Type } from "../../calculi/gft/syntax.ts";
import { distinct, forget, forgetAll, Model, type Variables } from "../ft/model.ts";

/** FT's second checker, taught Dyn from the prose of §4.2. It uses no rule. */
export class GradualModel extends Model<Dyn> {
  protected override storable(): boolean {
    return true;
  }

  protected override take(Δ: Variables<Dyn>, x: string, want: Type): boolean {
    return isDyn(want) || isDyn(Δ.get(x)) ? Δ.has(x) : super.take(Δ, x, want);
  }

  protected override merge(held: Type, left: Type | undefined): Type | undefined {
    return isDyn(held) ? left : isDyn(left) ? held : super.merge(held, left);
  }

  protected override infer(e: Expr, Δ: Variables<Dyn>, expected: Type | undefined): Type | undefined {
    if (e.kind === "assert") {
      if (!Δ.has(e.target) || !this.valid(e.type)) return undefined;
      Δ.set(e.target, e.type);
      return Void;
    }
    if (!("target" in e) || isRef(Δ.get(e.target))) return super.infer(e, Δ, expected);
    if (e.kind === "hold") {
      const holdable = isDyn(e.type) ? Δ.has(e.target) : Δ.get(e.target)?.kind === "Void" && !isRef(e.type);
      const T = holdable ? this.infer(e.body, Δ, expected) : undefined;
      const merged = T && this.merge(forget(e.type), Δ.get(e.target));
      if (merged) Δ.set(e.target, merged);
      return merged && T;
    }
    return isDyn(Δ.get(e.target)) ? this.operateDynamically(e, Δ) : undefined;
  }

  private operateDynamically(e: Expr, Δ: Variables<Dyn>): Type | undefined {
    switch (e.kind) {
      case "field":
        return Dyn;
      case "swap":
        return this.surrender(Δ, [e.arg]);
      case "invoke":
        return distinct([e.target, ...e.args]) ? this.surrender(forgetAll(Δ), e.args) : undefined;
      case "update":
        if (!this.constructs(Δ, e.state, e.args)) return undefined;
        forgetAll(Δ);
        return Void;
      default:
        return undefined;
    }
  }

  /** The arguments of a dynamic operation lose their types. */
  private surrender(Δ: Variables<Dyn>, args: readonly string[]): Type | undefined {
    if (!args.every((x) => Δ.has(x))) return undefined;
    for (const x of args) Δ.set(x, Dyn);
    return Dyn;
  }
}
