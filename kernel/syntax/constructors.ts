import { DefinitionError } from "../errors.ts";
import { accessTo, type FieldAccess } from "./field-access.ts";
import type { ChildField, Field, NameField, Node } from "./fields.ts";

export type Keyed<F> = F & { readonly key: string };

export interface ChildSlot extends ChildField {
  readonly key: string;
  /** The sibling binders whose scope includes this child. */
  readonly boundBy: readonly Keyed<NameField>[];
  readonly access: FieldAccess;
}

/** What the generic algorithms know about one kind of node. */
export interface Constructor {
  readonly kind: string;
  readonly sort: string;
  readonly fields: readonly Keyed<Field>[];
  readonly children: readonly ChildSlot[];
  readonly names: readonly Keyed<NameField>[];
  readonly uses: readonly Keyed<NameField>[];
  readonly binders: readonly Keyed<NameField>[];
  /** Set when the node is just a variable of its own sort, so that substitution replaces it whole. */
  readonly variableKey: string | undefined;
  readonly counted: boolean;
  readonly generated: boolean;
}

export function isNameField<F extends Field>(field: F): field is F & NameField {
  return field.role === "variable" || field.role === "binder" || field.role === "symbol";
}

export function describeConstructor(
  identity: Pick<Constructor, "kind" | "sort" | "counted" | "generated">,
  description: Readonly<Record<string, Field | string>>,
): Constructor {
  const fields = Object.entries(description).map(
    ([key, field]): Keyed<Field> =>
      typeof field === "string" ? { key, role: "child", sort: field, arity: "one" } : { key, ...field },
  );
  const names = fields.filter(isNameField);
  const uses = names.filter((field) => field.role === "variable");
  const binders = names.filter((field) => field.role === "binder");
  const children = fields
    .filter((field) => field.role === "child")
    .map((field) => ({
      ...field,
      boundBy: binders.filter(({ scope }) => scope.includes(field.key)),
      access: accessTo(field.key),
    }));
  for (const { key, scope } of binders) {
    const stray = scope.find((target) => !children.some((child) => child.key === target));
    if (stray !== undefined) {
      throw new DefinitionError(`${identity.kind}.${key} binds in "${stray}", which is not a child of it.`);
    }
  }
  const [use] = uses;
  const isVariable = fields.length === 1 && use?.namespace === identity.sort && !use.many;
  return {
    ...identity,
    fields,
    children,
    names,
    uses,
    binders,
    variableKey: isVariable ? use.key : undefined,
  };
}

// The description was checked against the node types when it was written. These accessors are the one
// place where generic code relies on that.
type Fields = Readonly<Record<string, unknown>>;

export function read(node: Node, key: string): unknown {
  return (node as Node & Fields)[key];
}

export function childrenAt(node: Node, slot: Keyed<ChildField>): readonly Node[] {
  const value = read(node, slot.key);
  if (slot.arity === "list") return value as readonly Node[];
  return value === undefined ? [] : [value as Node];
}

export function namesAt(node: Node, field: Keyed<NameField>): readonly string[] {
  const value = read(node, field.key);
  return field.many ? (value as readonly string[]) : [value as string];
}

export function withField<N extends Node>(node: N, key: string, value: unknown): N {
  const copy: Record<string, unknown> = { ...(node as N & Fields) };
  copy[key] = value;
  return copy as N;
}

export function withNames<N extends Node>(
  node: N,
  field: Keyed<NameField>,
  rename: (name: string) => string,
): N {
  const before = namesAt(node, field);
  const after = before.map(rename);
  if (after.every((name, index) => name === before[index])) return node;
  return withField(node, field.key, field.many ? after : after[0]);
}

/** Transforms the children in one slot. Returns `node` itself when nothing changed. */
export function mapSlot<N extends Node>(node: N, slot: ChildSlot, transform: (child: Node) => Node): N {
  const value = slot.access.get(node);
  if (value === undefined) return node;
  if (slot.arity !== "list") {
    const child = transform(value as Node);
    return child === value ? node : slot.access.with(node, child);
  }
  const before = value as readonly Node[];
  const after = before.map((child) => transform(child));
  return after.every((child, index) => child === before[index]) ? node : slot.access.with(node, after);
}

export function build({ kind, fields }: Constructor, valueFor: (field: Keyed<Field>) => unknown): Node {
  const node: Record<string, unknown> & Node = { kind };
  for (const field of fields) node[field.key] = valueFor(field);
  return node;
}

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "kind" in value && typeof value.kind === "string";
}

export interface Constructors {
  constructorOf(node: Node): Constructor;
}
