import { arrow, dyn, int, ref, type Source, syntax, type Type } from "../../calculi/transient/syntax.ts";
import type { Env } from "../../kernel/index.ts";
import type { Choices, Option } from "../engine/index.ts";

/** What a value is meant to be, which has no ★, and the type that the program gives it, which may. */
export interface View {
  readonly intent: Type;
  readonly type: Type;
}

export interface Built {
  readonly term: Source;
  readonly type: Type;
}

export type Scope = Env<View>;

/** The generator's own consistency, so that it can judge the checker's. */
function fits(T: Type, U: Type): boolean {
  if (T.kind === "arrow" && U.kind === "arrow") return fits(T.domain, U.domain) && fits(T.range, U.range);
  if (T.kind === "refType" && U.kind === "refType") return fits(T.content, U.content);
  return T.kind === "dyn" || U.kind === "dyn" || T.kind === U.kind;
}

const exactly = (intent: Type): View => ({ intent, type: intent });
const domainOf = (T: Type): Type => (T.kind === "arrow" ? T.domain : dyn);
const rangeOf = (T: Type): Type => (T.kind === "arrow" ? T.range : dyn);
const contentOf = (T: Type): Type => (T.kind === "refType" ? T.content : dyn);

/**
 * Builds a simply typed program and blurs its annotations with ★, so that most casts succeed. Now and
 * then it lies: where ★ allows, it supplies or uses a value at another type than the intended one. Lies
 * about the inside of a function or cell pass every cast, and fail later at a check.
 */
export class SourceBuilder {
  private readonly choose: Choices;
  private readonly blurring: number;
  private readonly lying: number;

  constructor(choose: Choices, blurring: number, lying: number) {
    this.choose = choose;
    this.blurring = blurring;
    this.lying = lying;
  }

  intent(depth = 2): Type {
    return this.choose.oneOf<Type>(
      [3, () => int],
      [
        depth > 0 ? 1 + this.choose.feature("functions", 3) : 0,
        () => arrow(this.intent(depth - 1), this.intent(depth - 1)),
      ],
      [depth > 0 ? 0.3 + this.choose.feature("references", 2) : 0, () => ref(this.intent(depth - 1))],
    );
  }

  blur(T: Type): Type {
    if (this.choose.chance(this.blurring)) return dyn;
    return T.kind === "arrow"
      ? arrow(this.blur(T.domain), this.blur(T.range))
      : T.kind === "refType"
        ? ref(this.blur(T.content))
        : T;
  }

  /** A term whose type is consistent with `goal.type`. */
  term(wanted: View, scope: Scope, size: number): Built {
    const { choose } = this;
    const goal = { ...wanted, intent: this.believe(wanted) };
    const usable = scope.entries().filter(([, view]) => fits(view.type, goal.type));
    const honest = usable.filter(([, view]) => syntax.equal(view.intent, goal.intent));
    const variable = ([name, { type }]: [string, View]): Built => ({ term: { kind: "var", name }, type });
    const [compound, isInt] = [size > 0 ? 1 : 0, goal.intent.kind === "int" ? 1 : 0];
    return choose.oneOf<Built>(
      [size > 2 && isInt ? 0.3 : 2, () => this.value(goal, scope, size - 1)],
      [honest.length > 0 ? (size > 2 ? 2 : 6) : 0, () => variable(choose.pick(honest))],
      [usable.length > 0 ? 8 * this.lying : 0, () => variable(choose.pick(usable))],
      [compound * 3, () => this.binding(goal, scope, size - 1)],
      [
        compound,
        () =>
          this.eliminate(
            this.term(exactly(arrow(int, goal.intent)), scope, size - 1),
            arrow(int, goal.intent),
            scope,
            0,
          ),
      ],
      [
        compound * 0.5,
        () =>
          this.eliminate(this.term(exactly(ref(goal.intent)), scope, size - 1), ref(goal.intent), scope, 0),
      ],
      [compound * isInt * 1.5, () => this.sum(scope, size - 1)],
      ...(size >= 0 ? this.uses(goal, scope, size - 1) : []),
    );
  }

  value({ intent }: View, scope: Scope, size: number): Built {
    if (intent.kind === "arrow") return this.function(intent.domain, intent.range, scope, size);
    if (intent.kind !== "refType")
      return { term: { kind: "num", value: BigInt(this.choose.below(3)) }, type: int };
    const content = this.term(exactly(intent.content), scope, size);
    return { term: { kind: "ref", content: content.term }, type: ref(content.type) };
  }

  /** The intent, or one that differs from it only under the ★s of the type. */
  private believe({ intent, type }: View): Type {
    if (type.kind === "dyn") return this.choose.chance(this.lying) ? this.distort(intent) : intent;
    const part = (select: (T: Type) => Type): Type =>
      this.believe({ intent: select(intent), type: select(type) });
    if (type.kind !== intent.kind) return this.believe({ intent: fill(type), type });
    return type.kind === "arrow"
      ? arrow(part(domainOf), part(rangeOf))
      : type.kind === "refType"
        ? ref(part(contentOf))
        : int;
  }

  private distort(T: Type): Type {
    if (T.kind === "int" || this.choose.chance(0.15))
      return T.kind === "int" ? this.choose.pick([ref(int), arrow(int, int)]) : this.intent(1);
    if (T.kind !== "arrow") return ref(this.distort(contentOf(T)));
    return this.choose.chance(0.5)
      ? arrow(this.distort(T.domain), T.range)
      : arrow(T.domain, this.distort(T.range));
  }

  private function(from: Type, to: Type, scope: Scope, size: number): Built {
    const { choose } = this;
    const [self, param] = [choose.pick(["f", "g", "h"]), choose.pick(["x", "y", "z"])];
    const [domain, range] = [this.blur(from), this.blur(to)];
    const type = arrow(domain, range);
    // A function that may mention itself usually diverges, so most may not.
    const outer = choose.chance(0.12)
      ? scope.extend(self, { intent: arrow(from, to), type })
      : scope.without(self);
    const body = this.term(
      { intent: to, type: range },
      outer.extend(param, { intent: from, type: domain }),
      size,
    ).term;
    return { term: { kind: "fun", self, param, domain, range, body }, type };
  }

  /** `(fun f (x:T)→U. e₂) e₁`. Binding a variable that is in scope again gives it an alias at another type. */
  private binding(goal: View, scope: Scope, size: number): Built {
    const known = scope.entries();
    const intent =
      known.length > 0 && this.choose.chance(0.4)
        ? this.choose.pick(known)[1].intent
        : this.choose.chance(0.2)
          ? goal.intent
          : this.intent();
    const forBound = this.choose.below(Math.ceil(size / 3) + 1);
    return this.eliminate(
      this.function(intent, goal.intent, scope, size - forBound),
      arrow(intent, goal.intent),
      scope,
      forBound,
    );
  }

  /** Calls or reads `head`, whose type is consistent with `intent`. */
  private eliminate(head: Built, intent: Type, scope: Scope, size: number): Built {
    if (intent.kind !== "arrow")
      return { term: { kind: "deref", cell: head.term }, type: contentOf(head.type) };
    const arg = this.term({ intent: intent.domain, type: domainOf(head.type) }, scope, size);
    return { term: { kind: "app", fun: head.term, arg: arg.term }, type: rangeOf(head.type) };
  }

  private sum(scope: Scope, size: number): Built {
    const [left, right] = this.choose.split(size);
    return {
      term: {
        kind: "add",
        left: this.term(exactly(int), scope, left).term,
        right: this.term(exactly(int), scope, right).term,
      },
      type: int,
    };
  }

  /** For each variable: calling, reading and at last perhaps writing it, until the goal's intent comes out. */
  private uses(goal: View, scope: Scope, size: number): Option<Built>[] {
    return scope.entries().flatMap(([name, view]): Option<Built>[] => {
      if (view.intent.kind === "int" && view.type.kind !== "dyn") return [];
      const weight = view.intent.kind === "int" ? 2 * this.lying : 4;
      return [
        [
          weight,
          () =>
            this.use({ term: { kind: "var", name }, type: view.type }, this.believe(view), goal, scope, size),
        ],
      ];
    });
  }

  private use(start: Built, believed: Type, goal: View, scope: Scope, size: number): Built {
    let [head, intent] = [start, believed];
    while (intent.kind !== "int" && (head === start || !syntax.equal(intent, goal.intent))) {
      if (intent.kind === "refType" && this.choose.chance(0.4)) {
        const content = this.term({ intent: intent.content, type: contentOf(head.type) }, scope, size >> 2);
        [head, intent] = [
          { term: { kind: "assign", cell: head.term, content: content.term }, type: int },
          int,
        ];
      } else {
        head = this.eliminate(head, intent, scope, size >> 2);
        intent = intent.kind === "arrow" ? intent.range : contentOf(intent);
      }
    }
    if (syntax.equal(intent, goal.intent) && (size < 3 || this.choose.chance(0.5))) return head;
    // The use was for its effect; what follows gives the result.
    const rest = this.function(intent, goal.intent, scope, size >> 1);
    return { term: { kind: "app", fun: rest.term, arg: head.term }, type: rangeOf(rest.type) };
  }
}

/** The type with int for every ★. */
function fill(T: Type): Type {
  return syntax.rewrite(T, (part) => (part.kind === "dyn" ? int : part));
}
