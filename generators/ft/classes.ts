import type { Context } from "../../calculi/ft/context.ts";
import {
  type Class,
  type Field,
  formalsOf,
  isRef,
  type Method,
  type Transition,
  type Type,
  Void,
} from "../../calculi/ft/syntax.ts";
import type { Node } from "../../kernel/index.ts";
import type { Choices } from "../engine/index.ts";
import { Block, pickAccess, type Setting, type Style, typeAt } from "./block.ts";
import { annotation, partOf } from "./moves.ts";
import { Outline } from "./outline.ts";

const fieldNames = ["f", "g", "h", "i", "j", "k"];
const methodNames = ["m", "n", "p", "q"];
const paramNames = ["a", "b"];

/** Builds a class table one member at a time. A member stays only if the judge accepts its class. */
export class TableBuilder<X extends Node> {
  setting: Setting<X>;

  constructor(choose: Choices, style: Style<X>, classes: readonly Class<Type | X>[]) {
    this.setting = { choose, style, outline: new Outline(classes), judge: style.judgeFor(classes) };
  }

  /** Each name is used once, so that a stale class gets stuck. A field's class comes earlier, so it can be built. */
  addFields(): void {
    const { choose, outline } = this.setting;
    const names = fieldNames.toReversed();
    for (const [index, { name: owner }] of outline.classes.entries()) {
      for (let count = choose.pick([0, 0, 0, 1, 1, 1, 2]); count > 0; count--) {
        const name = names.pop();
        if (name === undefined) return;
        const T = typeAt(
          this.setting,
          pickAccess(choose, 3, 2, 2),
          choose.pick(outline.names.slice(0, index + 1)),
        );
        const field = (type: Type): Field<Type | X> => ({
          kind: "fieldDeclaration",
          type: annotation(this.setting, type),
          name,
        });
        if (!this.add(owner, field(T))) this.add(owner, field({ ...T, guarantee: T.state }));
      }
    }
  }

  /** Bodies call earlier methods only, except that now and then an override may call itself. */
  addMethods(count: number): void {
    const { choose, style } = this.setting;
    for (const name of methodNames.slice(0, count)) {
      const earlier = this.setting;
      // Earlier classes have more heirs, to inherit the method or to override it.
      const owner = choose.pick(earlier.outline.classes.slice(0, choose.pick([1, 2, 6]))).name;
      const method = this.method(earlier, name, owner);
      if (method === undefined || !this.add(owner, method)) continue;
      for (const heir of earlier.outline.below(owner)) {
        if (heir === owner || !choose.chance(0.5)) continue;
        const recursive = !style.truthful && choose.chance(0.03);
        this.override(recursive ? this.setting : earlier, method, heir);
      }
    }
  }

  private add(owner: string, member: Field<Type | X> | Method<Type | X>): boolean {
    const { style, outline } = this.setting;
    const old = outline.find(owner);
    if (old === undefined) return false;
    const grown =
      member.kind === "method"
        ? { ...old, methods: [...old.methods, member] }
        : { ...old, fields: [...old.fields, member] };
    const classes = outline.classes.map((declared) => (declared === old ? grown : declared));
    const judge = style.judgeFor(classes);
    if (!judge.accepts(grown)) return false;
    this.setting = { ...this.setting, outline: new Outline(classes), judge };
    return true;
  }

  /** Picks the inputs, writes a body, and declares what the body leaves or something weaker. */
  private method(setting: Setting<X>, name: string, owner: string): Method<Type | X> | undefined {
    const { choose, outline, judge } = setting;
    const params = paramNames.slice(0, choose.pick([0, 0, 0, 1, 1, 2]));
    const receiver = typeAt(setting, pickAccess(choose, 3, 2, 3), owner);
    const inputs = params.map((param): [string, Type | X] => {
      const T = choose.chance(0.06)
        ? Void
        : typeAt(setting, pickAccess(choose, 3, 2, 2), choose.pick(outline.names));
      return [param, annotation(setting, T)];
    });
    const Δ = new Map([["this", receiver], ...inputs]);
    const body = new Block(setting, Δ).extend(choose.between(1, 3)).close();
    const typed = judge.type(body, Δ);
    if (typed === undefined) return undefined;

    const transition = (x: string, input: Type | X): Transition<Type | X> => {
      const plain = {
        kind: "transition",
        input,
        output: this.promise(setting, typed.Δ, x) ?? input,
      } as const;
      return { ...plain, output: setting.style.revise?.(plain, choose) ?? plain.output };
    };
    const transitions = inputs.map(([x, input]) => transition(x, input));
    return {
      kind: "method",
      name,
      result: typed.type,
      transitions,
      receiver: transition("this", receiver),
      params,
      body,
    };
  }

  /** An output type for `x`: the one that the body leaves it at, or a weaker one. */
  private promise(setting: Setting<X>, left: Context<Type | X>, x: string): Type | X | undefined {
    const { choose, judge } = setting;
    const T = left.get(x);
    if (!isRef(T) || !choose.chance(0.65)) return T;
    const part = choose.chance(0.6) ? partOf(setting, T, 2, 2, 1) : T;
    const vague = choose.chance(0.6) ? { ...part, state: part.guarantee } : part;
    return judge.type({ kind: "var", name: x }, left, vague) ? vague : T;
  }

  /** Tries a new body, then the inherited one. Sometimes it first tries a signature that differs in one part. */
  private override(setting: Setting<X>, inherited: Method<Type | X>, heir: string): void {
    const { choose, judge } = setting;
    const { input } = inherited.receiver;
    if (!isRef(input)) return;
    const receiver = { ...inherited.receiver, input: { ...input, state: heir } };
    const method = { ...inherited, receiver };
    const Δ = new Map(formalsOf(method).map(([x, transition]) => [x, transition.input]));
    const block = new Block(setting, Δ).extend(choose.between(1, 2));
    const open = block.close();
    const body = block.closeAt(method.result, [...Δ.keys()]) ?? method.body;

    const otherOutput = (): Method<Type | X> => {
      const left = judge.type(body, Δ, method.result)?.Δ ?? Δ;
      return {
        ...method,
        body,
        receiver: { ...receiver, output: this.promise(setting, left, "this") ?? input },
      };
    };
    const proposed = choose.oneOf<Method<Type | X> | undefined>(
      [3, () => undefined],
      [3, otherOutput],
      [1, () => ({ ...method, body: open, result: judge.type(open, Δ)?.type ?? method.result })],
      [
        1,
        () => ({
          ...method,
          receiver: { ...receiver, input: typeAt(setting, pickAccess(choose, 1, 1, 2), heir) },
        }),
      ],
    );
    if (proposed && this.add(heir, proposed)) return;
    if (!this.add(heir, { ...method, body })) this.add(heir, method);
  }
}
