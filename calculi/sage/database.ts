import { metafunction } from "../../kernel/index.ts";
import { apply, type Binding, freeIn, lam, letIn, syntax, type Term, type Triple } from "./syntax.ts";

/** The questions that a failed cast has refuted, in canonical form, each with the value that failed. */
export type Database = Map<string, Term>;

/** Whether the canonical form keeps a binding that S and T do not refer to. As printed it keeps none. */
export const keptUnreferenced = metafunction(
  "kept though unreferenced",
  { from: "§6" },
  (_binding: Binding): boolean => false,
);

/** The triple as one closed term, whose key is the same for all renamings. */
function canonical({ E, S, T }: Triple): Term {
  return E.reduceRight(
    (inner, binding) => {
      const { name, type, value } = binding;
      if (!freeIn(inner).has(name) && !keptUnreferenced(binding)) return inner;
      return value ? letIn(name, value, type, inner) : lam(name, type, inner);
    },
    apply(S, T),
  );
}

/** Whether a canonical triple goes into the database. As printed, all do. */
export const recordable = metafunction("recordable", { from: "§6" }, (_canonical: Term): boolean => true);

export function recordFailure(database: Database, triple: Triple, witness: Term): void {
  const entry = canonical(triple);
  if (recordable(entry)) database.set(syntax.key(entry), witness);
}

/** `E ⊢db× S <: T`, with its witness. */
export function lookUp(database: Database, triple: Triple): Term | undefined {
  return database.size === 0 ? undefined : database.get(syntax.key(canonical(triple)));
}
