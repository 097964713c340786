import {
  app,
  arrow,
  int,
  lam,
  num,
  sameType,
  type Term,
  type Type,
  typeOfConstant,
  use,
} from "./models/common/syntax.ts";

// stlc as one would write it with no kernel: `switch` and recursion, with no names, coverage or late binding.

type Scope = { readonly name: string; readonly type: Type; readonly outer: Scope } | undefined;

export function typeOf(term: Term, scope?: Scope): Type | undefined {
  switch (term.kind) {
    case "num":
      return int;
    case "const":
      return typeOfConstant(term.name, int, int);
    case "var":
      for (let inner = scope; inner; inner = inner.outer) if (inner.name === term.name) return inner.type;
      return undefined;
    case "lam": {
      const range = typeOf(term.body, { name: term.param, type: term.annotation, outer: scope });
      return range && arrow(term.annotation, range);
    }
    case "app": {
      const fun = typeOf(term.fun, scope);
      if (fun?.kind !== "arrow") return undefined;
      const arg = typeOf(term.arg, scope);
      return arg && sameType(arg, fun.domain) ? fun.range : undefined;
    }
    case "let":
      return undefined;
  }
}

function isFree(name: string, term: Term): boolean {
  if (term.kind === "app") return isFree(name, term.fun) || isFree(name, term.arg);
  return term.kind === "lam"
    ? term.param !== name && isFree(name, term.body)
    : term.kind === "var" && term.name === name;
}

function substitute(term: Term, name: string, value: Term): Term {
  switch (term.kind) {
    case "var":
      return term.name === name ? value : term;
    case "app":
      return app(substitute(term.fun, name, value), substitute(term.arg, name, value));
    case "lam": {
      if (term.param === name) return term;
      let param = term.param;
      if (isFree(param, value)) while (isFree(param, value) || isFree(param, term.body)) param += "′";
      return lam(
        param,
        term.annotation,
        substitute(
          param === term.param ? term.body : substitute(term.body, term.param, use(param)),
          name,
          value,
        ),
      );
    }
    default:
      return term;
  }
}

const is = (term: Term, name: string): boolean => term.kind === "const" && term.name === name;

function isValue(term: Term): boolean {
  if (term.kind !== "app") return term.kind !== "var";
  const { fun, arg } = term;
  return (
    (fun.kind === "app" ? is(fun.fun, "cons") && isValue(fun.arg) : is(fun, "cons") || is(fun, "+")) &&
    isValue(arg)
  );
}

/** Every successor, since the property asks that there be exactly one. */
export function successors(term: Term): (Term | "error")[] {
  if (term.kind !== "app") return [];
  const { fun, arg } = term;
  const found: (Term | "error")[] = [];
  for (const next of successors(fun)) found.push(next === "error" ? next : app(next, arg));
  if (isValue(fun)) for (const next of successors(arg)) found.push(next === "error" ? next : app(fun, next));
  if (fun.kind === "lam" && isValue(arg)) found.push(substitute(fun.body, fun.param, arg));
  if (is(fun, "hd") || is(fun, "tl")) {
    if (is(arg, "nil")) found.push("error");
    if (arg.kind === "app" && arg.fun.kind === "app" && isValue(arg))
      found.push(is(fun, "hd") ? arg.fun.arg : arg.arg);
  }
  if (arg.kind === "num" && fun.kind === "app" && fun.arg.kind === "num" && is(fun.fun, "+"))
    found.push(num(fun.arg.value + arg.value));
  return found;
}
