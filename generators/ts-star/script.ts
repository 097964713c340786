import type { Store } from "../../calculi/ts-star/heap.ts";
import { tsStar } from "../../calculi/ts-star/index.ts";
import {
  letIn,
  type Signature,
  type Term,
  type Type,
  use,
  variableNames,
} from "../../calculi/ts-star/syntax.ts";
import { isValue, target, type Value } from "../../calculi/ts-star/target.ts";
import { translate } from "../../calculi/ts-star/typing.ts";
import { attempt, Env, run } from "../../kernel/index.ts";
import type { Choices } from "../engine/index.ts";

/** `let name : annotation = bound in` */
export interface Statement {
  readonly name: string;
  readonly annotation: Type | undefined;
  readonly bound: Term;
}

export interface Binding {
  readonly name: string;
  readonly type: Type;
  readonly value: Value;
}

export const chained = (statements: readonly Statement[], result: Term): Term =>
  statements.reduceRight((body, { name, annotation, bound }) => letIn(name, annotation, bound, body), result);

const fuel = 40;

/**
 * A chain of lets that is run while it is written. Nearly every term is typable through the A- rules and most
 * die at once, so a statement is chosen by looking at the heap, and is usually dropped if it dies.
 */
export class Script {
  readonly statements: Statement[] = [];
  bindings: Binding[] = [];
  Γ: Env<Type> = Env.empty();
  store: Store;
  /** True once a statement has failed to give a value. */
  ended = false;
  private readonly choose: Choices;

  constructor(choose: Choices, S: Signature) {
    this.choose = choose;
    this.store = { S, heap: [] };
  }

  /** Adds a statement if the rules in force accept it. One that is there for its effect binds nothing. */
  add(bound: Term, { annotation, binds = true }: { annotation?: Type; binds?: boolean } = {}): void {
    if (this.ended) return;
    const checked = annotation ? letIn("x", annotation, bound, use("x")) : bound;
    const translated = attempt(() => translate(checked, this.Γ, this.store.S));
    if (translated === undefined) return;
    const free = target.freeVariables(translated.code, "code");
    const term = this.bindings.reduce(
      (code, { name, value }) => (free.has(name) ? target.substitute(code, name, value) : code),
      translated.code,
    );
    const { outcome, last } = run(tsStar.machine, { term, state: this.store }, { fuel });
    if (outcome === "timeout" || (outcome === "error" && !this.choose.chance(0.2))) return;
    const name = binds ? this.nextName() : "_";
    this.statements.push({ name, annotation, bound });
    this.store = last.state;
    this.ended = outcome !== "value";
    if (!binds || !isValue(last.term)) return;
    this.Γ = this.Γ.extend(name, translated.type);
    this.bindings = [
      ...this.bindings.filter((other) => other.name !== name),
      { name, type: translated.type, value: last.term },
    ];
  }

  /** Keeps only some variables in scope. */
  restrict(keeps: (binding: Binding) => boolean): void {
    this.bindings = this.bindings.filter(keeps);
    this.Γ = Env.of(this.bindings.map(({ name, type }) => [name, type]));
  }

  private nextName(): string {
    const count = this.statements.filter(({ name }) => name !== "_").length;
    return variableNames[count] ?? `x${count}`;
  }
}
