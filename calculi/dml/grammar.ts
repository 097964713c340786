import { type Grammar, syntaxError } from "../../kernel/index.ts";
import { hasInternalForms } from "./annotate.ts";
import {
  anno,
  app,
  arrow,
  caseOf,
  clause,
  con,
  family,
  fix,
  iapp,
  ibool,
  ilam,
  inot,
  inum,
  iop,
  ivar,
  lam,
  letIn,
  num,
  pack,
  pair,
  pcon,
  pi,
  ppair,
  prim,
  product,
  pvar,
  sigma,
  someInt,
  subset,
  unpack,
  use,
} from "./build.ts";
import { punctuation, rules } from "./grammar-rules.ts";
import { builtIn } from "./signature.ts";
import {
  annotated,
  type Binding,
  clausalFunction,
  type Equation,
  refined,
  relate,
  tuple,
  tuplePattern,
  withBindings,
} from "./sugar.ts";
import type { Declaration, Element, Index, Pattern, Primitive, Program, Sort, Term, Type } from "./syntax.ts";

/** What the text has declared so far. As in ML, this is what tells a constructor from a variable. */
const declared = { constructors: new Set<string>(), abbreviations: new Map<string, Type>(), list: false };

function forgetDeclarations(): void {
  declared.constructors = new Set(builtIn.constructors.keys());
  declared.abbreviations.clear();
  declared.list = false;
}

function declareConstructor(name: string, type: Type): Declaration {
  declared.constructors.add(name);
  return { kind: "constructor", name, type };
}

function declareFamily(name: string): string {
  if (name === "list") declared.list = true;
  return name;
}

function namedType(name: string, indices: Index[]): Type {
  if (name === "list" && !declared.list) return family("intlist", ...indices);
  if (indices.length > 0) return family(name, ...indices);
  const abbreviated = declared.abbreviations.get(name);
  if (abbreviated) return { ...abbreviated };
  return name === "int" ? someInt() : name === "unit" ? { kind: "one" } : family(name);
}

function constructorPattern(name: string, indices: string[], argument: Pattern | undefined): Pattern {
  return declared.constructors.has(name)
    ? pcon(name, indices, argument)
    : syntaxError(`${name} is not a constructor`);
}

function lastDefined(bindings: Binding[]): Term {
  const pattern = bindings.at(-1)?.pattern;
  return pattern?.kind === "pvar" ? use(pattern.name) : { kind: "unit" };
}

const restricted = (name: string, γ: Sort, P: Index | undefined): Sort => (P ? subset(name, γ, P) : γ);
const infix = (left: Term, operator: Primitive, right: Term): Term => prim(operator, [], pair(left, right));
const toInteger = (text: string): bigint => BigInt(text.replace(/^\D/, "-"));
const awaitsArgument = (e: Term): e is Extract<Term, { kind: "con" }> =>
  e.kind === "con" && e.argument === undefined;

const declarationActions: Grammar["actions"] = {
  Start: forgetDeclarations,
  Program: (
    _: undefined,
    declarations: Declaration[],
    marked: true | undefined,
    bindings: Binding[],
    last: Term | undefined,
  ): Program => {
    if (last === undefined && bindings.length + declarations.length === 0) syntaxError("expected a program");
    const body = withBindings(bindings, last ?? lastDefined(bindings));
    return {
      kind: "program",
      language: marked || hasInternalForms(body) ? "internal" : "external",
      declarations,
      body,
    };
  },
  Internal: () => true,
  Declarations: (groups: Declaration[][]) => refined(groups.flat()),
  Declaration_datatype: (datatypes: Declaration[][]) => datatypes.flat(),
  Declaration_typeref: (typeref: Declaration, constructors: Declaration[] = []) => [typeref, ...constructors],
  Declaration_abbreviation: (name: string, τ: Type) => {
    declared.abbreviations.set(name, τ);
    return [];
  },
  Declaration_constructor: (declaration: Declaration) => [declaration],
  FamilyName: declareFamily,
  Datatype: (name: string, variants: [string, Type | undefined][] = []): Declaration[] => [
    { kind: "typeref", name, sorts: [] },
    ...variants.map(([c, τ]) => declareConstructor(c, τ ? arrow(τ, family(name)) : family(name))),
  ],
  Variant: (name: string, τ: Type | undefined) => [name, τ],
  Typeref: (name: string, sorts: Sort[]): Declaration => ({ kind: "typeref", name, sorts }),
  Refinement: declareConstructor,
  Binding_fun: (equations: Equation[], [name, τ]: [string, Type]): Binding => ({
    pattern: pvar(name),
    bound: clausalFunction(equations, name, τ),
  }),
  Binding_val: (pattern: Pattern, τ: Type | undefined, e: Term): Binding => ({
    pattern,
    bound: annotated(e, τ),
  }),
  Equation: (name: string, patterns: Pattern[], body: Term): Equation => ({ name, patterns, body }),
  Where: (name: string, τ: Type) => [name, τ],
};

const termActions: Grammar["actions"] = {
  Term_anno: anno,
  Open_lam: lam,
  Open_fix: fix,
  Open_ilam: ilam,
  Open_case: caseOf,
  Open_if: (test: Term, yes: Term, no: Term) =>
    caseOf(test, undefined, [clause(pcon("true"), yes), clause(pcon("false"), no)]),
  Open_compare: infix,
  Clause: clause,
  List_cons: (head: Term, tail: Term) => con("cons", [], pair(head, tail)),
  Sum_add: infix,
  Call_iapp: (fun: Term, i: Index) =>
    awaitsArgument(fun) ? con(fun.name, [...fun.indices, i]) : iapp(fun, i),
  Call_app: (fun: Term, e: Term) => (awaitsArgument(fun) ? con(fun.name, fun.indices, e) : app(fun, e)),
  Atom_let: (name: string, τ: Type | undefined, bound: Term, body: Term) =>
    letIn(name, annotated(bound, τ), body),
  Atom_unpack: unpack,
  Atom_bindings: withBindings,
  Atom_prim: prim,
  Atom_num: num,
  Atom_name: (name: string) => (declared.constructors.has(name) ? con(name) : use(name)),
  Atom_array: (elements: Element[]): Term => ({ kind: "array", elements }),
  Atom_nil: () => con("nil"),
  Atom_pack: pack,
  Atom_angled: tuple,
  Atom_parens: tuple,
  Element: (value: bigint): Element => ({ kind: "element", value }),
  Pattern_cons: (head: Pattern, tail: Pattern) => pcon("cons", [], ppair(head, tail)),
  PatternCall_indexed: constructorPattern,
  PatternCall_applied: (name: string, argument: Pattern) => constructorPattern(name, [], argument),
  PatternAtom_name: (name: string): Pattern =>
    name === "_" ? { kind: "wildcard" } : declared.constructors.has(name) ? pcon(name) : pvar(name),
  PatternAtom_nil: () => pcon("nil"),
  PatternAtom_angled: tuplePattern,
  PatternAtom_parens: tuplePattern,
  numeral: toInteger,
  primitive: (text: string) => text.replace(/[()]/g, ""),
  additive: (text: string) => (text === "+" ? "+" : "-"),
  comparison: (text: string) => text.replace("≤", "<="),
};

const typeActions: Grammar["actions"] = {
  Type_pi: pi,
  Type_sigma: sigma,
  Type_braces: (a: string, γ: Sort, P: Index | undefined, τ: Type) => pi(a, restricted(a, γ, P), τ),
  Type_brackets: (a: string, γ: Sort, P: Index | undefined, τ: Type) => sigma(a, restricted(a, γ, P), τ),
  Type_arrow: arrow,
  Product_pair: product,
  TypeAtom_one: (): Type => ({ kind: "one" }),
  // There is no polymorphism: every type variable is read as int.
  TypeAtom_family: (_: string | undefined, name: string, indices: Index[] = []) => namedType(name, indices),
  TypeAtom_variable: someInt,
  Sort_base: (name: "nat" | "int" | "bool"): Sort => ({ kind: "base", name }),
  Sort_subset: subset,
  Index_or: (P: Index, Q: Index) => iop(P, "∨", Q),
  Conjunction_and: (P: Index, Q: Index) => iop(P, "∧", Q),
  Relation: (first: Index, links: [string, Index][]) =>
    links.length === 0
      ? first
      : links
          .map(([relation, j], k) => relate(links[k - 1]?.[1] ?? first, relation, j))
          .reduce((P, Q) => iop(P, "∧", Q)),
  Link: (relation: string, j: Index) => [relation, j],
  IndexSum_add: iop,
  IndexProduct_times: (i: Index, j: Index) => iop(i, "*", j),
  IndexAtom_extremum: (operator: "max" | "min", i: Index, j: Index) => iop(i, operator, j),
  IndexAtom_not: inot,
  IndexAtom_bool: (text: string) => ibool(text === "true" || text === "⊤"),
  IndexAtom_num: inum,
  IndexAtom_var: ivar,
  signed: toInteger,
};

export const grammar: Grammar = {
  rules,
  actions: { ...declarationActions, ...termActions, ...typeActions },
  punctuation,
};
