import {
  accesses,
  type Class,
  type Field,
  formalsOf,
  isRef,
  type Method,
  ref,
  root,
  type Transition,
  Void,
} from "../../calculi/ft/syntax.ts";
import { Dyn, type Expr, type Program, type Type } from "../../calculi/gft/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { Outline } from "../ft/outline.ts";

// In a whole program, one wrong type breaks several premises at once. These small programs put one declaration or
// one operation to the rules, with nothing around it that could be at fault too.

/** The one body that fits every signature, in GFT and in GFTIL alike. */
export const selfCall = ({ name, params }: Pick<Method<Type>, "name" | "params">) =>
  ({ kind: "invoke", target: "this", method: name, args: params }) as const;

export const anyObject = { kind: "new", state: root, args: [] } as const;

class Declarations {
  outline: Outline<Type>;
  private readonly choose: Choices;
  /** How often a part is drawn with no regard to the rules. */
  private readonly slips: number;

  constructor(choose: Choices, slips: number) {
    const names = ["A", "B", "C"].slice(0, choose.between(1, 3));
    const classes = names.map((name, index): Class<Type> => {
      const parent = choose.chance(0.3) ? root : (names[index - 1] ?? root);
      return { kind: "class", name, parent, fields: [], methods: [] };
    });
    this.choose = choose;
    this.slips = slips;
    this.outline = new Outline(classes);
    for (const [index, name] of names.entries()) {
      this.extend(
        name,
        choose.list(0, 1, () => this.field(`f${index}`)),
        [],
      );
      this.extend(
        name,
        [],
        choose.list(0, 1, () => this.method(name)),
      );
      if (choose.chance(slips)) this.extend(name, [], [this.method(name)]);
    }
  }

  reference(state = this.choose.pick(this.outline.names), slips = this.slips): Type {
    const { choose, outline } = this;
    if (choose.chance(slips / 4)) return ref(choose.pick(accesses), "Undeclared", "Undeclared");
    const guarantee = choose.pick(choose.chance(slips) ? outline.names : outline.above(state));
    return ref(choose.pick(accesses), guarantee, state);
  }

  type(slips = this.slips): Type {
    return this.choose.oneOf<Type>(
      [6, () => this.reference(undefined, slips)],
      [3, () => Dyn],
      [0.5, () => Void],
    );
  }

  extend(owner: string, fields: Field<Type>[], methods: Method<Type>[]): void {
    const grow = (C: Class<Type>): Class<Type> => ({
      ...C,
      fields: [...C.fields, ...fields],
      methods: [...C.methods, ...methods],
    });
    this.outline = new Outline(this.outline.classes.map((C) => (C.name === owner ? grow(C) : C)));
  }

  /** A method that overrides nothing. */
  newMethod(name: string, owner: string, params: readonly string[]): Method<Type> {
    const transition = (input: Type): Transition<Type> => ({
      kind: "transition",
      input,
      output: this.type(),
    });
    const transitions = params.map(() => transition(this.type()));
    const receiver = transition(this.reference(this.choose.chance(this.slips) ? undefined : owner));
    return {
      kind: "method",
      name,
      result: this.type(),
      transitions,
      receiver,
      params,
      body: selfCall({ name, params }),
    };
  }

  private field(name: string): Field<Type> {
    const T = this.type();
    const isForgotten = isRef(T) && T.access !== "full" && !this.choose.chance(this.slips);
    return { kind: "fieldDeclaration", name, type: isForgotten ? { ...T, state: T.guarantee } : T };
  }

  private method(owner: string): Method<Type> {
    const { choose } = this;
    const [inherited] = this.outline.methodsOf(owner);
    const fresh = this.newMethod("m", owner, inherited?.params ?? ["x", "y"].slice(0, choose.below(3)));
    if (inherited === undefined || !isRef(inherited.receiver.input)) return fresh;
    const part = <Part>(kept: Part, changed: Part): Part => (choose.chance(2 * this.slips) ? changed : kept);
    const input = part<Type>({ ...inherited.receiver.input, state: owner }, fresh.receiver.input);
    return {
      ...fresh,
      result: part(inherited.result, fresh.result),
      transitions: part(inherited.transitions, fresh.transitions),
      receiver: { kind: "transition", input, output: part(inherited.receiver.output, fresh.receiver.output) },
    };
  }
}

/** Class tables of which about half have a fault. */
export const declarations: Generator<Program> = (choose) => ({
  kind: "program",
  classes: new Declarations(choose, 0.08).outline.classes,
  main: anyObject,
});

/** A sound class table, and a last method whose body is one operation on its parameters, chosen blindly. */
export const operations: Generator<Program> = (choose) => {
  const table = new Declarations(choose, 0);
  const { names } = table.outline;
  const owner = names.at(-1) ?? root;
  const method = table.newMethod("n", owner, ["x", "y"]);
  const operand = (): string => choose.pick(["this", "x", "y"]);
  const [target, state, field] = [operand(), choose.pick(names), `f${choose.below(names.length - 1)}`];
  const operands = (count = 0): string[] =>
    Array.from({ length: choose.chance(0.2) ? choose.below(3) : count }, operand);
  const inherited = table.outline.methodsOf(owner)[0];
  const held = formalsOf(method).find(([x]) => x === target)?.[1].input;
  const type =
    isRef(held) && choose.chance(0.6)
      ? { ...held, guarantee: choose.pick(names), state: choose.pick(names) }
      : table.type(0.4);
  const body = choose.oneOf<Expr>(
    [1, () => ({ kind: "field", target, field })],
    [1, () => ({ kind: "swap", target, field, arg: operand() })],
    [2, () => ({ kind: "update", target, state, args: operands(table.outline.fieldsOf(state).length) })],
    [
      3,
      () => ({
        kind: "invoke",
        target,
        method: choose.pick(["m", "n"]),
        args: operands(inherited?.params.length),
      }),
    ],
    [1, () => ({ kind: "assert", target, type, source: undefined })],
    [3, () => ({ kind: "hold", target, type, body: anyObject })],
    [1, () => ({ kind: "let", name: "z", type, bound: { kind: "var", name: target }, body: anyObject })],
  );
  table.extend(owner, [], [{ ...method, body }]);
  return { kind: "program", classes: table.outline.classes, main: anyObject };
};
