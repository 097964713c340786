import type { Secrecy } from "../../calculi/gradual-flow/equivalence.ts";
import { showTerm } from "../../calculi/gradual-flow/printer.ts";
import { labelled, syntax, type Term } from "../../calculi/gradual-flow/syntax.ts";
import { Env, spendFuel } from "../../kernel/index.ts";

type Plain = bigint | boolean | string | null | ((argument: Plain) => Plain);

const operations: Readonly<Record<string, (...operands: Plain[]) => Plain>> = {
  "+": (a, b) => BigInt(String(a)) + BigInt(String(b)),
  "<": (a, b) => BigInt(String(a)) < BigInt(String(b)),
  not: (a) => !a,
  show: (a) => String(a),
  select: (test, a = null, b = null) => (test ? a : b),
};

function interpret(term: Term, env: Env<Plain>): Plain {
  spendFuel();
  switch (term.kind) {
    case "value": {
      const { raw } = term;
      if (raw.kind === "lam") return (argument) => interpret(raw.body, env.extend(raw.param, argument));
      return raw.kind === "unit" ? null : raw.value;
    }
    case "var":
      return env.lookup(term.name) ?? null;
    case "app": {
      const [fun, argument] = [interpret(term.fun, env), interpret(term.arg, env)];
      return typeof fun === "function" ? fun(argument) : null;
    }
    case "prim":
      return operations[term.operator]?.(...term.operands.map((operand) => interpret(operand, env))) ?? null;
    case "either":
      return interpret(term.left, env);
    default:
      return interpret(term.term, env);
  }
}

/** The result of a term with no labels, casts or classifications. It shares no code with the rules. */
export function labelFreeResult(term: Term): string {
  const result = interpret(term, Env.empty());
  if (typeof result === "function") return "a function";
  return typeof result === "string" ? `"${result}"` : String(result ?? "()");
}

/** A term as the observer sees it, with every secret value blacked out. */
export function censored(term: Term, { H, Λ }: Secrecy): string {
  const blank = labelled({ kind: "unit" }, "secret");
  return showTerm(
    syntax.rewrite(term, (node) => (node.kind === "value" && Λ.below(H, node.label) ? blank : node)),
  );
}
