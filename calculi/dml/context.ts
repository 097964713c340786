import { Env, freshName } from "../../kernel/index.ts";
import { inum, iop, ivar } from "./build.ts";
import { type Clause, type Index, type Sort, syntax, type Type } from "./syntax.ts";

export type Base = "int" | "bool";

export interface Signature {
  readonly families: ReadonlyMap<string, readonly Sort[]>;
  readonly constructors: ReadonlyMap<string, Type>;
}

/** `φ; Γ`, over a signature. Index variables are renamed apart as they enter φ, so all in it is well formed. */
export interface Context {
  readonly S: Signature;
  readonly sorts: Env<Base>;
  /** The propositions of φ, with those of its subset sorts. */
  readonly hypotheses: readonly Index[];
  /** The variable of φ that each name in the program's text stands for. */
  readonly written: Env<string>;
  readonly Γ: Env<Type>;
  /** Hears of each clause that Fig. 6 types, with the context of its body. */
  readonly onClause?: (clause: Clause, C: Context) => void;
}

export function emptyContext(S: Signature): Context {
  return { S, sorts: Env.empty(), hypotheses: [], written: Env.empty(), Γ: Env.empty() };
}

export function baseOf(γ: Sort): Base {
  if (γ.kind === "subset") return baseOf(γ.of);
  return γ.name === "bool" ? "bool" : "int";
}

/** What `i : γ` says, beyond the base sort. */
export function membership(i: Index, γ: Sort): Index[] {
  if (γ.kind === "subset") return [...membership(i, γ.of), syntax.substitute(γ.condition, γ.name, i)];
  return γ.name === "nat" ? [iop(inum(0), "≤", i)] : [];
}

export function assume<C extends Context>(C: C, ...propositions: Index[]): C {
  return { ...C, hypotheses: [...C.hypotheses, ...propositions] };
}

/** `φ, a:γ`, and the name that a has there. The program's text can refer to it only if `written` is given. */
export function withIndex<C extends Context>(C: C, name: string, γ: Sort, written?: string): [C, string] {
  const a = freshName(name, (taken) => C.sorts.lookup(taken) !== undefined);
  const extended = {
    ...C,
    sorts: C.sorts.extend(a, baseOf(γ)),
    hypotheses: [...C.hypotheses, ...membership(ivar(a), γ)],
    written: written === undefined ? C.written : C.written.extend(written, a),
  };
  return [extended, a];
}

export function withVariable<C extends Context>(C: C, name: string, τ: Type): C {
  return { ...C, Γ: C.Γ.extend(name, τ) };
}

/** `τ[a := i]`, for the body τ of a quantifier over a. */
export function instance({ name, body }: { readonly name: string; readonly body: Type }, i: Index): Type {
  return i.kind === "ivar" && i.name === name ? body : syntax.substitute(body, name, i);
}

export function withoutPis(τ: Type): Type {
  return τ.kind === "pi" ? withoutPis(τ.body) : τ;
}

/** The names that stand for indices which elaboration has yet to find. No program can write one. */
export const isUnknown = (name: string): boolean => name.startsWith("?");

/** `φ ⊢ τ : *`, for a type that was well formed in an extension of φ. */
export function isScoped(τ: Type, C: Context): boolean {
  return [...syntax.freeVariables(τ, "index")].every((a) => isUnknown(a) || C.sorts.lookup(a) !== undefined);
}
