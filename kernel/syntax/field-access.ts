import type { Node } from "./fields.ts";

/** Reads and copies one field of one kind of node. */
export interface FieldAccess {
  get(node: Node): unknown;
  /** A copy of the node with this field changed. */
  with<N extends Node>(node: N, value: unknown): N;
}

let compiled = 0;

/** The number keeps V8 from sharing one compilation, and so one set of inline caches, between equal sources. */
function compile<F>(source: string, ...captured: unknown[]): F {
  return new Function("captured", `return ${source}; // ${compiled++}`)(captured);
}

/** Copies nodes with the same keys as `model` by an object literal, and any other node by spreading. */
function copierFor(model: Node, key: string): FieldAccess["with"] {
  const keys = Object.keys(model);
  const spread = `{ ...node, ${JSON.stringify(key)}: value }`;
  const fields = keys.map(
    (other) => `${JSON.stringify(other)}: ${other === key ? "value" : `node[${JSON.stringify(other)}]`}`,
  );
  return compile(
    `(node, value) => {
      let count = 0;
      for (const key in node) if (key !== captured[count++]) return ${spread};
      return count === ${keys.length} && ${keys.includes(key)} ? { ${fields.join(", ")} } : ${spread};
    }`,
    ...keys,
  );
}

/**
 * Substitution and evaluation contexts copy nodes all the time. A spread in shared code took a quarter of
 * a search's time, so each field gets a copier of its own, compiled when it first meets a node.
 */
export function accessTo(key: string): FieldAccess {
  const access: FieldAccess = {
    get: compile(`(node) => node[${JSON.stringify(key)}]`),
    with(node, value) {
      access.with = copierFor(node, key);
      return access.with(node, value);
    },
  };
  return access;
}
