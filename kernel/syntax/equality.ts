import { Env } from "../env.ts";
import { type ChildSlot, type Constructors, childrenAt, namesAt, read } from "./constructors.ts";
import type { Node } from "./fields.ts";

/** Maps each bound name, qualified by its namespace, to the depth of its binder. */
type Levels = Env<number>;
const noLevels: Levels = Env.empty();

function enter(levels: Levels, node: Node, slot: ChildSlot): Levels {
  let inner = levels;
  for (const field of slot.boundBy) {
    for (const name of namesAt(node, field)) inner = inner.extend(`${field.namespace} ${name}`, inner.length);
  }
  return inner;
}

function resolve(levels: Levels, namespace: string, name: string): string | number {
  return levels.length === 0 ? name : (levels.lookup(`${namespace} ${name}`) ?? name);
}

/** Equality up to the names of bound variables. Opaque fields are ignored. */
export function alphaEqual(syntax: Constructors, a: Node, b: Node, inA = noLevels, inB = noLevels): boolean {
  if (a === b && inA === inB) return true;
  if (a.kind !== b.kind) return false;
  const { fields, children } = syntax.constructorOf(a);
  for (const field of fields) {
    if (field.role === "child" || field.role === "opaque") continue;
    if (field.role === "scalar") {
      if (read(a, field.key) !== read(b, field.key)) return false;
      continue;
    }
    const [left, right] = [namesAt(a, field), namesAt(b, field)];
    if (left.length !== right.length) return false;
    if (field.role === "binder") continue;
    const same = (name: string, index: number): boolean =>
      field.role === "symbol"
        ? name === right[index]
        : resolve(inA, field.namespace, name) === resolve(inB, field.namespace, right[index] ?? "");
    if (!left.every(same)) return false;
  }
  for (const slot of children) {
    const left = childrenAt(a, slot);
    const right = childrenAt(b, slot);
    if (left.length !== right.length) return false;
    const underA = enter(inA, a, slot);
    const underB = enter(inB, b, slot);
    for (let index = 0; index < left.length; index++) {
      const x = left[index];
      const y = right[index];
      if (x === undefined || y === undefined || !alphaEqual(syntax, x, y, underA, underB)) return false;
    }
  }
  return true;
}

/** A string that is the same for two nodes exactly when they are α-equivalent. */
export function canonicalKey(syntax: Constructors, node: Node, levels = noLevels): string {
  const { fields, children } = syntax.constructorOf(node);
  if (fields.length === 0) return node.kind;
  let key = `${node.kind}(`;
  for (const field of fields) {
    if (field.role === "scalar") key += `${JSON.stringify(String(read(node, field.key)))},`;
    else if (field.role === "binder") key += `${namesAt(node, field).length},`;
    else if (field.role === "symbol") key += JSON.stringify(namesAt(node, field));
    else if (field.role === "variable") {
      key += JSON.stringify(namesAt(node, field).map((name) => resolve(levels, field.namespace, name)));
    }
  }
  for (const slot of children) {
    const inner = enter(levels, node, slot);
    for (const child of childrenAt(node, slot)) key += `${canonicalKey(syntax, child, inner)} `;
    key += ";";
  }
  return `${key})`;
}
