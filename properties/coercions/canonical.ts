import { checkFor, coerce, syntax, type Tag, type Term, tagWith } from "../../calculi/coercions/syntax.ts";

const tagged = (tag: Tag, term: Term): Term => coerce(tagWith(tag), term);
const checked = (tag: Tag, term: Term): Term => coerce(checkFor(tag), term);

/** The completion at Dyn, which tags whatever is built and checks whatever is used. It needs no inference. */
export function canonical(pure: Term): Term {
  return syntax.rewrite(pure, (M) => {
    switch (M.kind) {
      case "bool":
        return tagged("boolean", M);
      case "num":
        return tagged("number", M);
      case "nil":
        return tagged("nil", M);
      case "lambda":
        return tagged("procedure", M);
      case "app":
        return { ...M, fun: checked("procedure", M.fun) };
      case "if":
        return { ...M, test: checked("boolean", M.test) };
      case "unary":
        return M.op === "null?" ? tagged("boolean", M) : { ...M, arg: checked("pair", M.arg) };
      case "binary":
        if (M.op !== "+") return tagged(M.op === "cons" ? "pair" : "boolean", M);
        return tagged("number", { ...M, left: checked("number", M.left), right: checked("number", M.right) });
      default:
        return M;
    }
  });
}
