// Fig. 4: from λB to λP. A bound becomes a ghost function, which is called at every binder.
import { Env, freshName, judgment, LimitError, metafunction, type Node, reject } from "../../kernel/index.ts";
import { showTerm } from "./printer.ts";
import { Shape, type Shapes, shapeOf } from "./shapes.ts";
import { apart } from "./substitution.ts";
import {
  type AnyNode,
  app,
  arrow,
  Bool,
  bool,
  lam,
  letIn,
  mentions,
  openRefinement,
  refined,
  syntax,
  type Term,
  type Type,
  use,
} from "./syntax.ts";

/** A bound function, with the shapes of its parameters. */
export interface Ghost {
  readonly name: string;
  readonly parameters: readonly Type[];
}

/** What one translation keeps: the names that are taken, and what it has made. */
export class Supply {
  readonly ghosts = new Set<string>();
  readonly callsGhosts: boolean;
  calls = 0;
  kappas = 0;
  private readonly taken: ReadonlySet<string>;
  private last = 0;

  constructor(program: Term, callsGhosts: boolean) {
    this.taken = syntax.names(program, "term");
    this.callsGhosts = callsGhosts;
  }

  fresh(stem: string): string {
    do this.last++;
    while (this.taken.has(stem + this.last));
    return stem + this.last;
  }
}

export const translation = judgment<(e: Term, Γ: Shapes, Φ: readonly Ghost[], supply: Supply) => Term>(
  "translation",
  {
    from: "Fig. 4",
    show: (target, e) => `Γ; Φ ⊢ ${showTerm(e)} ⇝ ${showTerm(target)}`,
  },
);

const from = { from: "§3.4" };

/** ⟨φ⟩. The value's name must not capture a parameter. */
export function boundType(φ: Term): Type {
  if (φ.kind === "lam") return arrow(φ.name, φ.type, boundType(φ.body));
  return refined(
    Bool.base,
    φ,
    freshName("v", (name) => mentions(φ, name)),
  );
}

export const Const = metafunction(
  "Const",
  from,
  (φ: Term, source: Node): Term =>
    openRefinement(φ).parameters.reduceRight(
      (body, { name, type }) => lam(name, type, body),
      bool(true, source),
    ),
);

/** Whether a variable of shape τ can be passed for a parameter. */
export const accepts = metafunction("⊢B f x̄", from, (parameter: Type, τ: Type): boolean =>
  syntax.equal(parameter, τ),
);

export const Instances = metafunction("Instances", from, (Γ: Shapes, Φ: readonly Ghost[]): Term[] => {
  const variables = Φ.length === 0 ? [] : Γ.entries();
  return Φ.flatMap(({ name, parameters }) =>
    parameters.reduce(
      (calls, parameter) => {
        const fitting = variables.filter(([, τ]) => τ !== "none" && accepts(parameter, τ));
        if (calls.length * fitting.length > mostCalls) throw new LimitError(tooMany);
        return calls.flatMap((call) => fitting.map(([x]) => app(call, use(x))));
      },
      [use(name)],
    ),
  );
});

const mostCalls = 1000;
const tooMany = `a bound would be instantiated more than ${mostCalls} times at one binder`;

/** The binders have no annotation, so that each keeps the refined type of its call. */
function Inst(Γ: Shapes, Φ: readonly Ghost[], e: Term, supply: Supply): Term {
  const calls = supply.callsGhosts ? Instances(Γ, Φ) : [];
  supply.calls += calls.length;
  return calls.reduceRight((body, call) => letIn(supply.fresh("t"), undefined, call, body), e);
}

/** The types inside expressions. They may hold no bound, and so need no translation. */
export const annotation = metafunction(
  "annotation",
  from,
  (σ: Type): Type =>
    syntax.contains(σ, "bounded") ? reject("a type in an expression holds no bound", σ) : σ,
);

/** `e` with some parts replaced. If none differs it is `e` itself, which keeps its place in the text. */
function updated<N extends AnyNode>(e: N, parts: Partial<N>): N {
  const result = { ...e, ...parts };
  const before = Object.values(e);
  return Object.values(result).every((part, index) => part === before[index]) ? e : result;
}

/** The paper takes bound names to be distinct. One that hid another would keep it from Instances. */
function unshadowed<E extends Term & { name: string; body: Term }>(e: E, Γ: Shapes, supply: Supply): E {
  if (Γ.lookup(e.name) === undefined) return e;
  const name = supply.fresh(e.name.replace(/\d+$/, ""));
  return { ...e, name, body: syntax.rename(e.body, "term", e.name, name) };
}

translation.rule("VAR", { on: "var" }, (x) => x);

translation.rule("CON", { on: ["int", "bool", "crash"] }, (c) => c);

translation.rule("FUN", { on: "lam" }, (term, Γ, Φ, supply) => {
  const e = unshadowed(term, Γ, supply);
  const inner = Γ.extend(e.name, Shape(e.type));
  const body = Inst(inner, Φ, translation(e.body, inner, Φ, supply), supply);
  return updated(e, { type: annotation(e.type), body });
});

/** What LET does to the translation of its body. */
export const instAtLet = metafunction("Inst at let", from, Inst);

translation.rule("LET", { on: "let" }, (term, Γ, Φ, supply) => {
  const e = unshadowed(term, Γ, supply);
  const bound = translation(e.bound, Γ, Φ, supply);
  const inner = Γ.extend(e.name, e.type ? Shape(e.type) : (shapeOf(e.bound, Γ) ?? "none"));
  const body = instAtLet(inner, Φ, translation(e.body, inner, Φ, supply), supply);
  return updated(e, { type: e.type && annotation(e.type), bound, body });
});

translation.rule("APP", { on: "app" }, (e, Γ, Φ, supply) =>
  updated(e, { fun: translation(e.fun, Γ, Φ, supply), arg: translation(e.arg, Γ, Φ, supply) }),
);

translation.rule("TABS", { on: "tabs" }, (e, Γ, Φ, supply) => {
  const [name, body] = apart(e.name, e.body, (α) => Γ.lookup(α) !== undefined, "basic");
  return updated(e, { name, body: translation(body, Γ.extend(name, "none"), Φ, supply) });
});

translation.rule("TAPP", { on: "tapp" }, (e, Γ, Φ, supply) =>
  updated(e, { fun: translation(e.fun, Γ, Φ, supply), type: annotation(e.type) }),
);

translation.rule("PABS", { on: "pabs" }, (e, Γ, Φ, supply) =>
  updated(e, { body: translation(e.body, Γ.extend(e.name, "none"), Φ, supply) }),
);

export const PApp = translation.rule("PAPP", { on: "papp" }, (e, Γ, Φ, supply) =>
  updated(e, { fun: translation(e.fun, Γ, Φ, supply), φ: translation(e.φ, Γ, Φ, supply) }),
);

export const ghostName = metafunction("fresh f", from, (supply: Supply): string => supply.fresh("f"));

translation.rule("CABS", { on: "cabs" }, ({ φ, body }, Γ, Φ, supply) => {
  const f = {
    name: ghostName(supply),
    parameters: openRefinement(φ).parameters.map(({ type }) => Shape(type)),
  };
  supply.ghosts.add(f.name);
  return lam(f.name, boundType(φ), translation(body, Γ, [...Φ, f], supply));
});

/** The function that a chain of applications starts from: where a broken bound is reported. */
export const headOf = (e: Term): Term => ("fun" in e ? headOf(e.fun) : e);

export const CApp = translation.rule("CAPP", { on: "capp" }, ({ fun, φ }, Γ, Φ, supply) =>
  app(translation(fun, Γ, Φ, supply), Const(φ, headOf(fun))),
);

translation.rule("INFER", { on: "infer", ours: true, from: "§3.6" }, ({ fun }, Γ, Φ, supply) => {
  const args = Γ.entries().flatMap(([x, τ]) => (τ !== "none" && τ.kind === "base" ? [use(x)] : []));
  return {
    kind: "papp",
    fun: translation(fun, Γ, Φ, supply),
    φ: { kind: "kappa", id: supply.kappas++, args },
  };
});

translation.rule("FIX", { on: "fix", ours: true }, (e, Γ, Φ, supply) =>
  updated(e, {
    type: annotation(e.type),
    body: translation(e.body, Γ.extend(e.name, Shape(e.type)), Φ, supply),
  }),
);

translation.rule("ANNOT", { on: "as", ours: true }, (e, Γ, Φ, supply) =>
  updated(e, { term: translation(e.term, Γ, Φ, supply), type: annotation(e.type) }),
);

const isTerm = (node: AnyNode): node is Term => syntax.constructorOf(node).sort === "term";

translation.rule("PRIM", { on: ["op", "not", "if", "assert", "div"], ours: true }, (e, Γ, Φ, supply) =>
  syntax.mapChildren(e, (operand) => (isTerm(operand) ? translation(operand, Γ, Φ, supply) : operand)),
);

export interface Translated {
  readonly target: Term;
  readonly supply: Supply;
}

/** `∅; ∅ ⊢ e ⇝ e′`. A theorem may ask for no ghost calls, to see what they are needed for. */
export function translate(e: Term, { callsGhosts = true } = {}): Translated {
  const supply = new Supply(e, callsGhosts);
  return { target: translation(e, Env.empty(), [], supply), supply };
}
