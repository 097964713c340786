import { defined, type Env, judgment, metafunction, premise, shape } from "../../kernel/index.ts";
import { showSource, showType } from "./printer.ts";
import { arrow, int, ref, type Source, type Type } from "./syntax.ts";
import { type Cast, type Role, type Term, tagOf } from "./target.ts";
import { consistent, matching } from "./types.ts";

export interface Translated {
  readonly term: Term;
  readonly type: Type;
}

/** Supplies fresh labels and variables, and remembers each cast by its label. */
export class Fresh {
  readonly casts = new Map<string, Cast>();
  private variables = 0;

  /** `e :: T ⇒ℓ T′` */
  cast({ term, type: from }: Translated, to: Type, site?: Source): Term {
    const cast: Cast = { kind: "cast", term, from, to, label: `ℓ${this.casts.size + 1}`, site };
    this.casts.set(cast.label, cast);
    return cast;
  }

  /** No source program can write this name. */
  variable(stem: string): string {
    return `${stem}·${++this.variables}`;
  }
}

export const use = (name: string): Term => ({ kind: "var", name });
export const bind = (name: string, bound: Term, body: Term): Term => ({ kind: "let", name, bound, body });

/** `e⇓⟨⌊T⌋; owner; r⟩` */
function check(term: Term, type: Type, owner: string, role: Role): Term {
  return { kind: "check", term, tag: tagOf(type), owner: use(owner), role };
}

/** `Γ ⊢ es ⇝ e : T` */
export const translate = judgment<(es: Source, Γ: Env<Type>, fresh: Fresh) => Translated>("translation", {
  from: "Fig. 3",
  show: ({ type }, es, Γ) => `${Γ.show(showType)} ⊢ ${showSource(es)} ⇝ … : ${showType(type)}`,
});

translate.rule("Num", { on: "num" }, ({ value }) => ({ term: { kind: "num", value }, type: int }));

translate.rule("Var", { on: "var" }, ({ name }, Γ) => ({
  term: use(name),
  type: defined("Γ(x) = T", Γ.lookup(name)),
}));

translate.rule("Add", { on: "add" }, ({ left, right }, Γ, fresh) => {
  const e1 = translate(left, Γ, fresh);
  premise("T₁ ~ int", consistent(e1.type, int), left);
  const e2 = translate(right, Γ, fresh);
  premise("T₂ ~ int", consistent(e2.type, int), right);
  return {
    term: { kind: "add", left: fresh.cast(e1, int, left), right: fresh.cast(e2, int, right), origin: "◇" },
    type: int,
  };
});

/** How Fun takes its body from T₂′ to T₂. As printed, it emits no cast. */
export const convertResult = metafunction(
  "Fun's result",
  { from: "Fig. 3" },
  (body: Translated, _T2: Type, _fresh: Fresh, _site: Source): Term => body.term,
);

export const Fun = translate.rule(
  "Fun",
  { on: "fun" },
  ({ self: f, param: x, domain: T1, range: T2, body }, Γ, fresh) => {
    // Ours: otherwise the check would name the argument where it means the function.
    premise("f ≠ x", f !== x);
    const e = translate(body, Γ.extend(f, arrow(T1, T2)).extend(x, T1), fresh);
    premise("T₂ ~ T₂′", consistent(T2, e.type), body);
    const checked = bind(x, check(use(x), T1, f, "ARG"), convertResult(e, T2, fresh, body));
    return { term: { kind: "fun", self: f, param: x, body: checked }, type: arrow(T1, T2) };
  },
);

// The figure puts one label on both casts. Theorem 5.4 needs a label to occur once, so we use two.
export const App = translate.rule("App", { on: "app" }, ({ fun, arg }, Γ, fresh) => {
  const e1 = translate(fun, Γ, fresh);
  const matched = matching.attempt(e1.type, "arrow");
  shape("T ▷ T₁→T₂", matched, "arrow");
  const e2 = translate(arg, Γ, fresh);
  premise("T₁ ~ T₁′", consistent(matched.domain, e2.type), arg);
  const f = fresh.variable("f");
  const operator = fresh.cast(e1, matched, fun);
  const call: Term = { kind: "app", fun: use(f), arg: fresh.cast(e2, matched.domain, arg), origin: "◇" };
  return { term: bind(f, operator, check(call, matched.range, f, "RES")), type: matched.range };
});

translate.rule("Ref", { on: "ref" }, ({ content }, Γ, fresh) => {
  const e = translate(content, Γ, fresh);
  return { term: { kind: "ref", content: e.term }, type: ref(e.type) };
});

// The conclusion is lost from our copy of the figure. The prose of §4.1 gives it.
export const Deref = translate.rule("Deref", { on: "deref", ours: true }, ({ cell }, Γ, fresh) => {
  const e = translate(cell, Γ, fresh);
  const matched = matching.attempt(e.type, "refType");
  shape("T ▷ ref T₁", matched, "refType");
  const x = fresh.variable("x");
  const read = check({ kind: "deref", cell: use(x), origin: "◇" }, matched.content, x, "DEREF");
  return { term: bind(x, fresh.cast(e, matched, cell), read), type: matched.content };
});

translate.rule("Assign", { on: "assign" }, ({ cell, content }, Γ, fresh) => {
  const e1 = translate(cell, Γ, fresh);
  const matched = matching.attempt(e1.type, "refType");
  shape("T ▷ ref T₁", matched, "refType");
  const e2 = translate(content, Γ, fresh);
  premise("T₁ ~ T₁′", consistent(matched.content, e2.type), content);
  return {
    term: {
      kind: "assign",
      cell: fresh.cast(e1, matched, cell),
      content: fresh.cast(e2, matched.content, content),
      origin: "◇",
    },
    type: int,
  };
});
