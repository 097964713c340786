/** Every AST node is a plain immutable object. Kinds are unique across the sorts of one syntax. */
export interface Node {
  readonly kind: string;
}

/** The members of a union of nodes that have the given kind. */
export type OfKind<N, Kind> = Extract<N, { readonly kind: Kind }>;

export type Scalar = string | number | boolean | bigint;

export interface ChildField<Sort = string, Arity = "one" | "optional" | "list"> {
  readonly role: "child";
  readonly sort: Sort;
  readonly arity: Arity;
}

/** A string, or a list of strings, from one namespace. */
export interface NameField<Scope = string, Many = boolean> {
  readonly role: "variable" | "binder" | "symbol";
  readonly namespace: string;
  /** For a binder: the sibling fields in which it is bound. */
  readonly scope: readonly Scope[];
  readonly many: Many;
}

export interface ScalarField<Value = Scalar> {
  readonly role: "scalar";
  /** What generators choose from, simplest first. */
  readonly samples: readonly Value[];
}

export interface OpaqueField<Value = unknown> {
  readonly role: "opaque";
  readonly fallback: Value;
}

export type Field = ChildField | NameField | ScalarField | OpaqueField;

export function list<const Sort extends string>(sort: Sort): ChildField<Sort, "list"> {
  return { role: "child", sort, arity: "list" };
}

export function optional<const Sort extends string>(sort: Sort): ChildField<Sort, "optional"> {
  return { role: "child", sort, arity: "optional" };
}

/** A use of a bound name. Name the namespace after the sort that is substituted for it. */
export function variable(namespace: string): NameField<never, false> {
  return { role: "variable", namespace, scope: [], many: false };
}

export function variables(namespace: string): NameField<never, true> {
  return { role: "variable", namespace, scope: [], many: true };
}

/** A name that is bound in the sibling fields `scope`. */
export function binder<const Scope extends string>(
  namespace: string,
  ...scope: Scope[]
): NameField<Scope, false> {
  return { role: "binder", namespace, scope, many: false };
}

export function binders<const Scope extends string>(
  namespace: string,
  ...scope: Scope[]
): NameField<Scope, true> {
  return { role: "binder", namespace, scope, many: true };
}

/** A name with no lexical scope: a class, a method, a mutable variable. */
export function symbol(namespace: string): NameField<never, false> {
  return { role: "symbol", namespace, scope: [], many: false };
}

export function symbols(namespace: string): NameField<never, true> {
  return { role: "symbol", namespace, scope: [], many: true };
}

/** A number, flag or keyword. Programs may hold any value; generators use the samples. */
export function scalar<const Value extends Scalar>(...samples: [Value, ...Value[]]): ScalarField<Value> {
  return { role: "scalar", samples };
}

/** Data that traversal and equality ignore, such as the source node that a cast came from. */
export function opaque<Value>(fallback: Value): OpaqueField<Value> {
  return { role: "opaque", fallback };
}

type SortOf<Value, Sorts> = {
  [Sort in keyof Sorts]: [Value] extends [Sorts[Sort]] ? Sort : never;
}[keyof Sorts];

type StructuredField<Value, Sorts, Sibling> = [Value] extends [Node]
  ? SortOf<Value, Sorts>
  : [Value] extends [readonly (infer Item extends Node)[]]
    ? ChildField<SortOf<Item, Sorts>, "list">
    : [Value] extends [Node | undefined]
      ? ChildField<SortOf<NonNullable<Value>, Sorts>, "optional">
      : [Value] extends [readonly string[]]
        ? NameField<Sibling, true>
        : ScalarField<Value> | (string extends Value ? NameField<Sibling, false> : never);

/** Describes each constructor of the union `N`. The compiler holds it to the union, field by field. */
export type SortDescription<N extends Node, Sorts> = {
  readonly [Constructor in N as Constructor["kind"]]: {
    readonly [Key in Exclude<keyof Constructor, "kind">]:
      | StructuredField<Constructor[Key], Sorts, keyof Constructor>
      | OpaqueField<Constructor[Key]>;
  };
};
