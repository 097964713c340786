import { type Declaration, type Signature, sameSignature, sameType, type Type } from "./syntax.ts";

/** A method as the class that defines it holds it. A `def` term is one. */
export interface Method {
  readonly className: string;
  readonly method: string;
  readonly signature: Signature;
}

/** `MT` or `DT`: each class's own methods. `lookup` adds inheritance, and so is `TT` or `CT`. */
export class MethodTable<Entry extends Method = Method> {
  readonly entries: readonly Entry[];
  private readonly parents: ReadonlyMap<string, string | undefined>;

  private constructor(parents: ReadonlyMap<string, string | undefined>, entries: readonly Entry[]) {
    this.parents = parents;
    this.entries = entries;
  }

  /** The classes must form a forest. */
  static empty<Entry extends Method>(classes: readonly Declaration[]): MethodTable<Entry> {
    return new MethodTable<Entry>(new Map(classes.map(({ name, parent }) => [name, parent?.name])), []);
  }

  get classes(): string[] {
    return [...this.parents.keys()];
  }

  own(A: string, m: string): Entry | undefined {
    return this.entries.find(({ className, method }) => className === A && method === m);
  }

  lookup(A: string, m: string): Entry | undefined {
    const parent = this.parents.get(A);
    return this.own(A, m) ?? (parent === undefined ? undefined : this.lookup(parent, m));
  }

  /** `M(A)` */
  methodsOf(A: string): string[] {
    const visible = this.entries.filter(({ className }) => className === A || this.descends(A, className));
    return [...new Set(visible.map(({ method }) => method))];
  }

  /** `C ∈ Dec(A)` */
  descends(C: string, A: string): boolean {
    const parent = this.parents.get(C);
    return parent !== undefined && (parent === A || this.descends(parent, A));
  }

  /** `∃C ∈ Dec(A). C.m ∈ dom(MT)` */
  definedBelow(A: string, m: string): boolean {
    return this.entries.some(({ className, method }) => method === m && this.descends(className, A));
  }

  with(entry: Entry): MethodTable<Entry> {
    const replaced = this.own(entry.className, entry.method);
    return new MethodTable(this.parents, [...this.entries.filter((other) => other !== replaced), entry]);
  }

  map<Mapped extends Method>(transform: (entry: Entry) => Mapped): MethodTable<Mapped> {
    return new MethodTable(this.parents, this.entries.map(transform));
  }

  /** The same methods in the same classes, at the same types. */
  equals(other: MethodTable): boolean {
    return (
      this.entries.length === other.entries.length &&
      this.entries.every(({ className, method, signature }) => {
        const found = other.own(className, method);
        return found !== undefined && sameSignature(signature, found.signature);
      })
    );
  }
}

export type Variables = ReadonlyMap<string, Type>;

/** `(MT, Γ)` */
export interface Context {
  readonly MT: MethodTable;
  readonly Γ: Variables;
}

export function bind<Value>(map: ReadonlyMap<string, Value>, name: string, value: Value): Map<string, Value> {
  return new Map(map).set(name, value);
}

export function sameVariables(a: Variables, b: Variables): boolean {
  return (
    a.size === b.size &&
    [...a].every(([name, type]) => {
      const other = b.get(name);
      return other !== undefined && sameType(type, other);
    })
  );
}

/** Only a method's body has a `self`. */
export const insideMethod = ({ Γ }: Context): boolean => Γ.has("self");
