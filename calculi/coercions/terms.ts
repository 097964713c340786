import { limitTraversal } from "../../kernel/index.ts";
import { syntax, type Term } from "./syntax.ts";

/** §2.1: a pure expression has no coercions, and no annotations either. */
export function isPure(term: Term): boolean {
  return syntax
    .nodes(term)
    .every((node) => syntax.constructorOf(node).sort === "term" && node.kind !== "abstract");
}

/** The outermost form of the pure expression that a completion completes. */
export function bare(term: Term): Term {
  if (term.kind === "coerce" || term.kind === "instantiate") return bare(term.term);
  return term.kind === "abstract" ? bare(term.body) : term;
}

export function withoutAnnotations(term: Term): Term {
  return syntax.rewrite(term, (node) => {
    if (node.kind === "lambda" && node.type) return { ...node, type: undefined };
    return node.kind === "abstract" && node.signature ? { ...node, signature: undefined } : node;
  });
}

/** The pure expression that a completion completes. */
export function erase(term: Term): Term {
  return syntax.rewrite(withoutAnnotations(term), (node) =>
    node.kind === "coerce" || node.kind === "abstract" || node.kind === "instantiate" ? bare(node) : node,
  );
}

/** §5.7: a pure expression whose evaluation cannot fail or loop. */
export function isSyntacticValue(term: Term): boolean {
  if (term.kind === "binary")
    return term.op === "cons" && isSyntacticValue(term.left) && isSyntacticValue(term.right);
  return ["bool", "num", "nil", "var", "lambda", "define"].includes(term.kind);
}

/** `v ::= constant | lambda | (cons v v) | [tc!]v | [c → d]v | Λπ.M` */
export function isValue(root: Term): boolean {
  const pending = [root];
  let visited = 0;
  for (let term = pending.pop(); term; term = pending.pop()) {
    // Pairs share their halves, so a short run can build a value that is too large to walk.
    limitTraversal(++visited);
    switch (term.kind) {
      case "bool":
      case "num":
      case "nil":
      case "lambda":
      case "abstract":
        break;
      case "binary":
        if (term.op !== "cons") return false;
        pending.push(term.left, term.right);
        break;
      case "coerce":
        if (term.coercion.kind !== "tag" && term.coercion.kind !== "onArrow") return false;
        pending.push(term.term);
        break;
      default:
        return false;
    }
  }
  return true;
}
