import { metafunction } from "../../kernel/index.ts";
import { type Code, named, target } from "./target.ts";

/**
 * `var locals(e); s`: the body of a function, with one slot for each name that it binds by let. A slot
 * with the parameter's name starts with the argument, as in JavaScript.
 */
export const withLocals = metafunction("locals", { from: "Fig. 2" }, (s: Code, param?: string): Code => {
  const locals = new Set<string>();
  const hoist = (code: Code): Code => {
    if (code.kind === "fun" || code.kind === "boundary") return code;
    if (code.kind !== "bind") return target.mapChildren(code, hoist);
    const { name, type, bound, body } = code;
    locals.add(name);
    return { kind: "assign", slot: named(name), type, bound: hoist(bound), body: hoist(body) };
  };
  let body = hoist(s);
  for (const name of locals)
    body = { kind: "declare", name, initial: name === param ? named(name) : undefined, body };
  return body;
});
