import { given, judgment, metafunction, premise, relation } from "../../kernel/index.ts";
import { type Class, type Expr, type Field, type Method, root, type Signature, type Type } from "./syntax.ts";

/** All that the permission algebra may know about classes. Proofs answer the question symbolically. */
export interface Hierarchy {
  isSubclass(C: string, D: string): boolean;
}

export class ClassTable<T = Type, E = Expr<T>> implements Hierarchy {
  private readonly declarations = new Map<string, Class<T, E>>();

  /** A class whose superclasses never reach Object is left out, so that no lookup can loop. */
  constructor(classes: readonly Class<T, E>[]) {
    for (let before = -1; before < this.declarations.size; ) {
      before = this.declarations.size;
      for (const declared of classes) {
        if (this.has(declared.parent) && !this.has(declared.name))
          this.declarations.set(declared.name, declared);
      }
    }
  }

  get names(): string[] {
    return [root, ...this.declarations.keys()];
  }

  has(C: string): boolean {
    return C === root || this.declarations.has(C);
  }

  declarationOf(C: string): Class<T, E> | undefined {
    return this.declarations.get(C);
  }

  isSubclass(C: string, D: string): boolean {
    return subclass(C, D, this);
  }
}

const from = "Appendix A";

export const subclass = relation<(C: string, D: string, CT: ClassTable<unknown, unknown>) => boolean>(
  "C <: D",
  {
    from,
    show: (C, D) => `${C} <: ${D}`,
  },
);

subclass.rule("subclass-refl", {}, (C, D) => C === D);
subclass.rule("subclass-extends", {}, (C, D, CT) => CT.declarationOf(C)?.parent === D);
subclass.rule("subclass-trans", {}, (C, E, CT) => {
  const D = CT.declarationOf(C)?.parent;
  return D !== undefined && D !== E && given("D <: E", subclass(D, E, CT));
});

/** C ∧ D: the lower of two classes, if they are related. */
export const lowerClass = metafunction("C ∧ D", { from: "§3.2" }, (C: string, D: string, H: Hierarchy) =>
  H.isSubclass(C, D) ? C : H.isSubclass(D, C) ? D : undefined,
);

export const allDistinct = (names: readonly string[]): boolean => new Set(names).size === names.length;

/** The lookups of Appendix A, for a language with the types `T` and the method bodies `E`. */
export function defineLookups<T, E>() {
  const fields = judgment<(C: string, CT: ClassTable<T, unknown>) => readonly Field<T>[]>("fields(C)", {
    from,
    show: (found, C) => `fields(${C}) = ${found.map(({ name }) => name).join(", ") || "·"}`,
  });
  fields.rule("fields-object", {}, (C) => C === root && []);
  fields.rule("fields-subclass", {}, (C, CT) => {
    const declared = CT.declarationOf(C);
    if (declared === undefined) return false;
    const all = [...fields(declared.parent, CT), ...declared.fields];
    premise("f̄′ ∩ f̄ = ∅", allDistinct(all.map(({ name }) => name)), declared);
    return all;
  });

  const method = judgment<(m: string, C: string, CT: ClassTable<T, E>) => Method<T, E>>("method(m, C)", {
    from,
    show: (_, m, C) => `method(${m}, ${C})`,
  });
  method.rule("method-override", {}, (m, C, CT) =>
    CT.declarationOf(C)?.methods.find(({ name }) => name === m),
  );
  // The side condition m ∉ M̄ is the order of the two rules.
  method.rule("method-super", {}, (m, C, CT) => {
    const declared = CT.declarationOf(C);
    return declared && method.attempt(m, declared.parent, CT);
  });

  const mdecl = metafunction(
    "mdecl",
    { from },
    (m: string, C: string, CT: ClassTable<T, E>): Signature<T> | undefined => method.attempt(m, C, CT),
  );
  return { fields, method, mdecl };
}

export const { fields, method, mdecl } = defineLookups<Type, Expr>();
