import { type Class, type Field, type Method, root } from "../../calculi/ft/syntax.ts";

/** Plain lookups in a list of classes. They use no rule, so a changed rule cannot mislead them. */
export class Outline<T> {
  readonly classes: readonly Class<T>[];
  readonly names: readonly string[];
  /** For each class: itself, its parent, and so on. It ends in Object unless the hierarchy is broken. */
  private readonly ancestry = new Map<string, readonly string[]>();

  constructor(classes: readonly Class<T>[]) {
    this.classes = classes;
    this.names = [root, ...classes.map(({ name }) => name)];
    for (const name of this.names) {
      const line: string[] = [];
      for (let C: string | undefined = name; C !== undefined && !line.includes(C); C = this.find(C)?.parent)
        line.push(C);
      this.ancestry.set(name, line);
    }
  }

  find(C: string): Class<T> | undefined {
    return this.classes.find(({ name }) => name === C);
  }

  above(C: string): readonly string[] {
    return this.ancestry.get(C) ?? [];
  }

  below(C: string): string[] {
    return this.names.filter((name) => this.extends(name, C));
  }

  extends(C: string, D: string): boolean {
    return this.above(C).includes(D);
  }

  fieldsOf(C: string): Field<T>[] {
    return this.above(C).reduce<Field<T>[]>((own, D) => this.find(D)?.fields.concat(own) ?? own, []);
  }

  /** An override comes before the method that it overrides. */
  methodsOf(C: string): Method<T>[] {
    return this.above(C).reduce<Method<T>[]>((own, D) => own.concat(this.find(D)?.methods ?? []), []);
  }
}
