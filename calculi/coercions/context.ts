// What algorithm W needs in order to check Fig. 1: contexts, unification, and the three rules that have no syntax.
import { Env, metafunction } from "../../kernel/index.ts";
import type { Scheme, Type } from "./syntax.ts";
import {
  type Arrow,
  type Coercive,
  copier,
  find,
  type GraphNode,
  type Make,
  mapCoercive,
  nodesOf,
  variablesOf,
} from "./type-graph.ts";
import { readScheme, readType } from "./written-types.ts";

export interface Monotype extends GraphNode<Monotype> {}

export interface Polytype extends Coercive<Monotype> {
  readonly quantified: ReadonlySet<Monotype>;
}

/** Everything that one run of the checker creates. */
export class Derivation {
  readonly types: Monotype[] = [];
  readonly written: [name: string, variable: Monotype][] = [];

  readonly make: Make<Monotype> = (head, args = []) => {
    const type = { id: this.types.length, head, args, link: undefined };
    this.types.push(type);
    return type;
  };
}

export interface Context {
  readonly derivation: Derivation;
  readonly make: Make<Monotype>;
  readonly terms: Env<Polytype>;
  readonly coercions: Env<Arrow<Monotype>>;
  /** The types of the variables that lambda and define bind. */
  readonly monotypes: readonly Monotype[];
  readonly signatures: readonly Arrow<Monotype>[];
  /** The type variables written so far, in each of the enclosing terms that Gen may apply to. */
  readonly scopes: readonly Map<string, Monotype>[];
}

export function emptyContext(): Context {
  const derivation = new Derivation();
  const [terms, coercions] = [Env.empty<Polytype>(), Env.empty<Arrow<Monotype>>()];
  return {
    derivation,
    make: derivation.make,
    terms,
    coercions,
    monotypes: [],
    signatures: [],
    scopes: [new Map()],
  };
}

export const withMonotype = (Γ: Context, x: string, type: Monotype): Context => ({
  ...Γ,
  terms: Γ.terms.extend(x, { quantified: new Set(), signatures: [], type }),
  monotypes: [...Γ.monotypes, type],
});

export const withParameter = (Γ: Context, π: string, s: Arrow<Monotype>): Context => ({
  ...Γ,
  coercions: Γ.coercions.extend(π, s),
  signatures: [...Γ.signatures, s],
});

export const withScope = (Γ: Context): Context => ({ ...Γ, scopes: [...Γ.scopes, new Map()] });

/** The type that an annotation stands for; a fresh variable if there is none. */
export function annotated(type: Type | undefined, { make, scopes, derivation }: Context): Monotype {
  if (type === undefined) return make();
  return readType(type, make, (name) => {
    const known = scopes.find((scope) => scope.has(name))?.get(name);
    if (known) return known;
    const variable = make();
    scopes.at(-1)?.set(name, variable);
    derivation.written.push([name, variable]);
    return variable;
  });
}

/** Whether unification has left each variable unsolved, and kept those with different names apart. */
export function stayRigid<Name>(variables: readonly (readonly [Name, Monotype])[]): boolean {
  const names = new Map<Monotype, Name>();
  return variables.every(([name, variable]) => {
    const type = find(variable);
    const earlier = names.get(type) ?? name;
    names.set(type, name);
    return type.head === undefined && earlier === name;
  });
}

/** Makes two types equal as infinite trees, if they can be. There is no occurs check. */
function unify(left: Monotype, right: Monotype): boolean {
  const [a, b] = [find(left), find(right)];
  if (a === b) return true;
  if (b.head === undefined) b.link = a;
  else if (a.head === undefined || a.head === b.head) a.link = b;
  else return false;
  return a.args.every((arg, index) => unify(arg, b.args[index] ?? arg));
}

const from = "Fig. 1";

export const Equiv = metafunction("Equiv", { from }, unify);

/** A let-bound variable adds nothing: its free type variables are among these. */
export const FV = metafunction("FV(Γ)", { from, ours: true }, (Γ: Context): Monotype[] =>
  variablesOf([
    ...Γ.monotypes,
    ...Γ.signatures.flatMap((s) => [s.from, s.to]),
    ...Γ.scopes.flatMap((scope) => [...scope.values()]),
  ]),
);

export const Gen = metafunction("Gen", { from }, (ω: Coercive<Monotype>, Γ: Context): Polytype => {
  const quantified = new Set(variablesOf(nodesOf(ω)));
  if (quantified.size > 0) for (const α of FV(Γ)) quantified.delete(α);
  return { ...ω, quantified };
});

export const Inst = metafunction("Inst", { from }, (σ: Polytype, { make }: Context): Coercive<Monotype> => {
  if (σ.quantified.size === 0) return σ;
  const isFree = (type: Monotype): boolean => type.head === undefined && !σ.quantified.has(type);
  return mapCoercive(σ, copier(make, isFree));
});

/** Whether Inst and Equiv lead from the first closed type to the second. Neither is changed. */
export function hasInstance(general: Coercive<Monotype>, specific: Coercive<Monotype>): boolean {
  const { make } = new Derivation();
  const copyOf = (ω: Coercive<Monotype>): Monotype[] => nodesOf(ω).map(copier(make, () => false));
  const [flexible, rigid] = [copyOf(general), copyOf(specific)];
  const variables = variablesOf(rigid).map((α) => [α.id, α] as const);
  return (
    flexible.length === rigid.length &&
    flexible.every((type, index) => unify(type, rigid[index] ?? type)) &&
    stayRigid(variables)
  );
}

export const graphOf = (scheme: Scheme): Coercive<Monotype> => readScheme(scheme, new Derivation().make);
