import type { Declaration } from "../../calculi/gradual-ruby/syntax.ts";
import { type Arrow, greatestRelation, type Related, type TypeName } from "./fixed-points.ts";

export interface Defined {
  readonly className: string;
  readonly method: string;
  readonly arrow: Arrow;
}

/** The generator's own account of the method table, so that it can judge the checker. */
export class World {
  readonly classes: readonly Declaration[];
  readonly interfaces = new Map<string, Map<string, Arrow>>();
  private readonly defined: readonly Defined[];
  private relation: Related | undefined;

  /** Each class comes after its superclass. */
  constructor(classes: readonly Declaration[], defined: readonly Defined[] = []) {
    this.classes = classes;
    this.defined = defined;
    for (const { name, parent } of classes) {
      const methods = new Map(parent && this.interfaces.get(parent.name));
      for (const own of defined) if (own.className === name) methods.set(own.method, own.arrow);
      this.interfaces.set(name, methods);
    }
  }

  with(definition: Defined): World {
    return new World(this.classes, [...this.defined, definition]);
  }

  fits(S: TypeName, T: TypeName): boolean {
    if (S === T || S === "?" || T === "?") return true;
    this.relation ??= greatestRelation("≲", this.interfaces);
    return this.relation(S, T);
  }

  methodsOf(type: TypeName): [string, Arrow][] {
    return [...(this.interfaces.get(type) ?? [])];
  }

  arrowOf(className: string, method: string): Arrow | undefined {
    return this.interfaces.get(className)?.get(method);
  }

  /** The types that any class gives this method. */
  arrowsOf(method: string): Arrow[] {
    return this.defined.filter((own) => own.method === method).map(({ arrow }) => arrow);
  }

  owns(className: string, method: string): boolean {
    return this.defined.some((own) => own.className === className && own.method === method);
  }

  definedBelow(className: string, method: string): boolean {
    return this.classes.some(
      ({ name, parent }) =>
        parent?.name === className && (this.owns(name, method) || this.definedBelow(name, method)),
    );
  }
}
