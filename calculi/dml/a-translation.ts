// §6: only `let` opens a Σ, so operands of Σ type are given names. Other operands stay where they are.
import { freshName } from "../../kernel/index.ts";
import { letIn, use } from "./build.ts";
import { type Context, withoutPis } from "./context.ts";
import { primitives } from "./signature.ts";
import { formType } from "./sorting.ts";
import { syntax, type Term, type Type } from "./syntax.ts";
import { isInert } from "./values.ts";

function calleeOf(e: Term, C: Context): Extract<Type, { kind: "arrow" }> | undefined {
  const declared =
    e.kind === "app"
      ? outlineOf(e.fun, C)
      : e.kind === "prim"
        ? primitives[e.name]
        : e.kind === "con"
          ? C.S.constructors.get(e.name)
          : undefined;
  const τ = declared && withoutPis(declared);
  return τ?.kind === "arrow" ? τ : undefined;
}

/** The type that a term will synthesize, where that is plain. Its indices are not instantiated. */
export function outlineOf(e: Term, C: Context): Type | undefined {
  if (e.kind === "var") return C.Γ.lookup(e.name);
  if (e.kind === "anno" || e.kind === "fix") return e.type && formType(e.type, C);
  return calleeOf(e, C)?.range;
}

/** Whether some ↑ rule is for this term. */
export function synthesizes(e: Term): boolean {
  switch (e.kind) {
    case "case":
      return false;
    case "lam":
      return e.type !== undefined && synthesizes(e.body);
    case "fix":
      return e.type !== undefined;
    case "pair":
      return synthesizes(e.left) && synthesizes(e.right);
    case "app":
      return synthesizes(e.fun);
    case "let":
      return synthesizes(e.bound) && synthesizes(e.body);
    default:
      return true;
  }
}

interface Operand {
  readonly term: Term;
  readonly wanted?: Type | undefined;
  plug(filling: Term): Term;
}

/** The subterms that are evaluated before the term itself, in order. */
function operandsOf(e: Term, wanted: Type | undefined, C: Context): Operand[] {
  if (e.kind === "case") return [{ term: e.subject, plug: (subject) => ({ ...e, subject }) }];
  if (e.kind === "pair") {
    const parts = wanted?.kind === "product" ? wanted : undefined;
    return [
      { term: e.left, wanted: parts?.left, plug: (left) => ({ ...e, left }) },
      { term: e.right, wanted: parts?.right, plug: (right) => ({ ...e, right }) },
    ];
  }
  if (!("argument" in e) || e.argument === undefined) return [];
  const last: Operand = {
    term: e.argument,
    wanted: calleeOf(e, C)?.domain,
    plug: (argument) => ({ ...e, argument }),
  };
  return e.kind === "app" ? [{ term: e.fun, plug: (fun) => ({ ...e, fun }) }, last] : [last];
}

function needsOpening({ term, wanted }: Operand, C: Context): boolean {
  const τ = wanted?.kind === "pi" ? undefined : outlineOf(term, C);
  if (τ?.kind !== "sigma") return false;
  // Only closed outlines can be compared, since their free variables are not those of φ.
  return !(wanted && syntax.equal(τ, wanted) && syntax.freeVariables(τ, "index").size === 0);
}

/** The operand to name next: the first that needs opening or, to keep the order of evaluation, one before it. */
function nextToName(e: Term, wanted: Type | undefined, C: Context): Operand | undefined {
  const operands = operandsOf(e, wanted, C);
  for (const [k, operand] of operands.entries()) {
    // The operands of a `case`, or of a term under elab-pi-intro, are named when it is their turn.
    const inner =
      operand.term.kind === "case" || operand.wanted?.kind === "pi"
        ? undefined
        : nextToName(operand.term, operand.wanted, C);
    const found = inner
      ? { term: inner.term, plug: (x: Term) => operand.plug(inner.plug(x)) }
      : needsOpening(operand, C) && operand;
    if (!found) continue;
    const earlier =
      found.term.kind === "var" ? undefined : operands.slice(0, k).find(({ term }) => !isInert(term));
    if (earlier === undefined) return found;
    return synthesizes(earlier.term) ? earlier : undefined;
  }
  return undefined;
}

/** One step of the translation of a term that is to have the type `wanted`, or undefined if none is needed. */
export function aTranslation(e: Term, wanted: Type | undefined, C: Context): Term | undefined {
  const whole: Operand = { term: e, wanted, plug: (x) => x };
  const operand = nextToName(e, wanted, C) ?? (wanted && needsOpening(whole, C) ? whole : undefined);
  if (operand === undefined) return undefined;
  // A variable is opened under its own name, so that all its uses share one index.
  if (operand.term.kind === "var") return letIn(operand.term.name, operand.term, e);
  const x = freshName(
    "x",
    (name) => C.Γ.lookup(name) !== undefined || syntax.freeVariables(e, "term").has(name),
  );
  return letIn(x, operand.term, operand.plug(use(x)));
}
