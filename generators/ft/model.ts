import type { Context, Typed } from "../../calculi/ft/context.ts";
import {
  type Class,
  type Expr,
  formalsOf,
  isRef,
  type Method,
  type Permission,
  type Program,
  type RefType,
  ref,
  root,
  samePermission,
  sameType,
  type Type,
  Void,
  zip,
} from "../../calculi/ft/syntax.ts";
import type { Node } from "../../kernel/index.ts";
import type { Judge } from "./judge.ts";
import { Outline } from "./outline.ts";

export type Variables<X> = Map<string, Type | X>;

export const distinct = (names: readonly string[]): boolean =>
  names.every((name, index) => names.indexOf(name) === index);

export const forget = <X extends Node>(T: Type | X): Type | X =>
  isRef(T) && T.access !== "full" ? { ...T, state: T.guarantee } : T;

/** A second checker for the repaired calculus. It uses no rule: Fig. 4 is in closed form, and contexts are mutable. */
export class Model<X extends Node = never> implements Judge<Type | X> {
  private readonly outline: Outline<Type | X>;

  constructor(classes: readonly Class<Type | X>[]) {
    this.outline = new Outline(classes);
  }

  /** The type of a whole program, whose classes must be those that this model was made with. */
  typeOf({ classes, main }: Program<Type | X>): Type | X | undefined {
    const sound = distinct(this.outline.names) && classes.every((declared) => this.accepts(declared));
    return sound ? this.infer(main, new Map(), undefined) : undefined;
  }

  /** What is left of a permission once another is taken from it. These are all the splits. */
  residual(have: Permission, want: Permission): Permission | undefined {
    const narrows = this.outline.extends(want.guarantee, have.guarantee);
    const widens = this.outline.extends(have.guarantee, want.guarantee);
    if (want.access === "pure" && widens) return have;
    if (have.access === "full" && narrows) {
      return {
        access: ({ full: "pure", shared: "shared", pure: "full" } as const)[want.access],
        guarantee: want.guarantee,
      };
    }
    return have.access === "shared" && samePermission(have, want) ? have : undefined;
  }

  /** Two references can coexist unless one may write something that the other rules out. */
  coexist(P: Permission, Q: Permission): boolean {
    const respects = (writer: Permission, reader: Permission): boolean =>
      reader.access === "pure" && this.outline.extends(writer.guarantee, reader.guarantee);
    return respects(P, Q) || respects(Q, P) || (P.access === "shared" && samePermission(P, Q));
  }

  type(e: Expr<Type | X>, before: Context<Type | X>, expected?: Type | X): Typed<Type | X> | undefined {
    const Δ = new Map(before);
    const type = this.infer(e, Δ, expected);
    return type && { type, Δ };
  }

  accepts({ name, parent, fields, methods }: Class<Type | X>): boolean {
    return (
      this.outline.extends(name, root) &&
      distinct(this.outline.fieldsOf(name).map((field) => field.name)) &&
      fields.every(({ type }) => this.storable(type) && this.valid(type) && sameType(forget(type), type)) &&
      distinct(methods.map((method) => method.name)) &&
      methods.every((method) => this.fitsClass(method, name, parent) && this.keepsPromise(method))
    );
  }

  private fitsClass(method: Method<Type | X>, owner: string, parent: string): boolean {
    const { input } = method.receiver;
    if (!isRef(input) || input.state !== owner) return false;
    const inherited = this.outline.methodsOf(parent).find(({ name }) => name === method.name);
    if (inherited === undefined) return true;
    const visible = ({ result, receiver, transitions }: Method<Type | X>): (Type | X)[] => [
      result,
      isRef(receiver.input) ? { ...receiver.input, state: owner } : receiver.input,
      receiver.output,
      ...transitions.flatMap((transition) => [transition.input, transition.output]),
    ];
    const [mine, theirs] = [visible(method), visible(inherited)];
    return mine.length === theirs.length && zip(mine, theirs).every(([T, U]) => sameType(T, U));
  }

  private keepsPromise(method: Method<Type | X>): boolean {
    const { params, transitions, result, body } = method;
    if (params.length !== transitions.length || !distinct(["this", ...params]) || !this.valid(result))
      return false;
    const formals = formalsOf(method);
    const Δ: Variables<X> = new Map(formals.map(([x, { input }]) => [x, input]));
    return (
      formals.every(([, { input, output }]) => this.valid(input) && this.valid(output)) &&
      this.has(body, Δ, result) &&
      formals.every(([x, { output }]) => this.take(Δ, x, output))
    );
  }

  protected storable(T: Type | X): boolean {
    return isRef(T);
  }

  protected valid(T: Type | X): boolean {
    return !isRef(T) || this.outline.extends(T.state, T.guarantee);
  }

  protected take(Δ: Variables<X>, x: string, want: Type | X): boolean {
    const have = Δ.get(x);
    if (!isRef(have) || !isRef(want)) return have?.kind === want.kind;
    const left = this.outline.extends(have.state, want.state) ? this.residual(have, want) : undefined;
    if (left) Δ.set(x, ref(left.access, left.guarantee, have.state));
    return left !== undefined;
  }

  private takeAll(Δ: Variables<X>, xs: readonly string[], wanted: readonly (Type | X)[]): boolean {
    return xs.length === wanted.length && zip(xs, wanted).every(([x, T]) => this.take(Δ, x, T));
  }

  protected constructs(Δ: Variables<X>, C: string, args: readonly string[]): boolean {
    return (
      this.outline.names.includes(C) &&
      this.takeAll(
        Δ,
        args,
        this.outline.fieldsOf(C).map(({ type }) => type),
      )
    );
  }

  private has(e: Expr<Type | X>, Δ: Variables<X>, T: Type | X): boolean {
    const found = this.infer(e, Δ, T);
    return found !== undefined && sameType(found, T);
  }

  protected infer(e: Expr<Type | X>, Δ: Variables<X>, expected: Type | X | undefined): Type | X | undefined {
    switch (e.kind) {
      case "var": {
        const T = expected ?? Δ.get(e.name);
        return T && this.take(Δ, e.name, T) ? T : undefined;
      }
      case "let": {
        if (!this.valid(e.type) || !this.has(e.bound, Δ, e.type)) return undefined;
        const aside = `${Δ.size} aside`;
        move(Δ, e.name, aside);
        const T = this.infer(e.body, Δ.set(e.name, e.type), expected);
        move(Δ, aside, e.name);
        return T;
      }
      case "new":
        return this.constructs(Δ, e.state, e.args) ? ref("full", root, e.state) : undefined;
      case "void":
      case "object":
      case "merge":
      case "return":
        return undefined;
      default: {
        if (e.kind === "update" && !this.constructs(Δ, e.state, e.args)) return undefined;
        const target = Δ.get(e.target);
        return isRef(target) ? this.operate(e, target, Δ, expected) : undefined;
      }
    }
  }

  private operate(
    e: Expr<Type | X>,
    target: RefType,
    Δ: Variables<X>,
    expected: Type | X | undefined,
  ): Type | X | undefined {
    switch (e.kind) {
      case "field":
      case "swap": {
        const T = this.outline.fieldsOf(target.state).find(({ name }) => name === e.field)?.type;
        if (T === undefined) return undefined;
        if (e.kind === "swap") return this.take(Δ, e.arg, T) ? T : undefined;
        return isRef(T) && T.access === "full" ? { ...T, access: "pure" } : T;
      }
      case "update":
        if (target.access === "pure" || !this.outline.extends(e.state, target.guarantee)) return undefined;
        forgetAll(Δ).set(e.target, { ...target, state: e.state });
        return Void;
      case "invoke": {
        const method = this.outline.methodsOf(target.state).find(({ name }) => name === e.method);
        const operands = [e.target, ...e.args];
        if (method === undefined || !distinct(operands)) return undefined;
        const transitions = [method.receiver, ...method.transitions];
        if (
          !this.takeAll(
            Δ,
            operands,
            transitions.map(({ input }) => input),
          )
        )
          return undefined;
        forgetAll(Δ);
        for (const [x, { output }] of zip(operands, transitions)) Δ.set(x, output);
        return method.result;
      }
      case "assert":
        if (!isRef(e.type) || !this.valid(e.type) || !samePermission(e.type, target)) return undefined;
        Δ.set(e.target, e.type);
        return Void;
      case "hold": {
        if (!this.valid(e.type) || !this.take(Δ, e.target, e.type)) return undefined;
        const T = this.infer(e.body, Δ, expected);
        const merged = this.merge(forget(e.type), Δ.get(e.target));
        if (merged) Δ.set(e.target, merged);
        return merged && T;
      }
      default:
        return undefined;
    }
  }

  protected merge(held: Type | X, left: Type | X | undefined): Type | X | undefined {
    if (!isRef(held) || !isRef(left)) return undefined;
    const strong = this.residual(held, left) ? held : this.residual(left, held) && left;
    const low = [held, left].find(({ state }) =>
      [held, left].every((other) => this.outline.extends(state, other.state)),
    );
    return strong && low && { ...strong, state: low.state };
  }
}

export function forgetAll<X extends Node>(Δ: Variables<X>): Variables<X> {
  for (const [x, T] of Δ) Δ.set(x, forget(T));
  return Δ;
}

function move<X>(Δ: Variables<X>, from: string, to: string): void {
  const T = Δ.get(from);
  Δ.delete(from);
  if (T) Δ.set(to, T);
  else Δ.delete(to);
}
