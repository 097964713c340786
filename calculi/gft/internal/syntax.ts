import {
  binder,
  defineSyntax,
  type Node,
  opaque,
  symbol,
  variable,
  variables,
} from "../../../kernel/index.ts";
import * as ft from "../../ft/syntax.ts";
import { sorts, type Type } from "../syntax.ts";

// GFTIL, the internal language (Fig. 12).

/** A dynamically checked expression knows the node of the source program that it was made for. */
export interface Located {
  readonly source: Node | undefined;
}

interface FieldAccess {
  readonly target: string;
  readonly field: string;
}

interface Swap extends FieldAccess {
  readonly arg: string;
}

interface Call {
  readonly target: string;
  readonly method: string;
  readonly args: readonly string[];
}

export interface Update {
  readonly target: string;
  readonly state: string;
  readonly args: readonly string[];
}

export interface Assertion {
  readonly target: string;
  readonly from: Type;
  readonly to: Type;
}

/** s : T₁ ⇒ T₂/T₃ */
export interface Split {
  readonly target: string;
  readonly whole: Type;
  readonly part: Type;
  readonly residual: Type;
}

/** The T′ ⇒ T that ends a hold or a merge: what the body leaves of the target, and what it is merged to. */
interface Merging {
  readonly left: Type;
  readonly merged: Type;
  readonly body: Term;
}

export type Term =
  | ft.Value
  | { readonly kind: "bare"; readonly name: string }
  | ({ readonly kind: "split" } & Split)
  | { readonly kind: "new"; readonly state: string; readonly args: readonly string[] }
  | { readonly kind: "let"; readonly name: string; readonly bound: Term; readonly body: Term }
  | { readonly kind: "sequence"; readonly bound: Term; readonly body: Term }
  | { readonly kind: "release"; readonly type: Type; readonly target: string }
  | ({ readonly kind: "field" } & FieldAccess)
  | ({ readonly kind: "swap" } & Swap)
  | ({ readonly kind: "invoke" } & Call)
  | ({ readonly kind: "update" } & Update)
  | ({ readonly kind: "assert" } & Assertion)
  | ({ readonly kind: "hold" } & Split & Merging)
  | ({
      readonly kind: "merge";
      readonly holder: string;
      readonly held: Type;
      readonly target: string;
    } & Merging)
  | ({ readonly kind: "field_d" } & FieldAccess & Located)
  | ({ readonly kind: "swap_d" } & Swap & Located)
  | ({ readonly kind: "invoke_d" } & Call & Located)
  | ({ readonly kind: "update_d" } & Update & Located)
  | ({ readonly kind: "assert_d" } & Assertion & Located);

export type InternalProgram = ft.Program<Type, Term>;

interface Sorts extends Pick<ft.Sorts<Type>, "field" | "transition" | "type"> {
  program: InternalProgram;
  class: ft.Class<Type, Term>;
  method: ft.Method<Type, Term>;
  term: Term;
}

const target = variable("term");
const source = opaque<Node | undefined>(undefined);
const { field, swap, invoke, update, object } = ft.sorts.term;
const assertion = { target, from: "type", to: "type" } as const;
const split = { target, whole: "type", part: "type", residual: "type" } as const;
const merging = { left: "type", merged: "type", body: "term" } as const;

export const internalSyntax = defineSyntax<Sorts>(
  {
    ...sorts,
    term: {
      ...{ field, swap, invoke, update, object, split },
      void: {},
      bare: { name: target },
      new: { state: symbol("class"), args: variables("term") },
      let: { name: binder("term", "body"), bound: "term", body: "term" },
      sequence: { bound: "term", body: "term" },
      release: { type: "type", target },
      assert: assertion,
      hold: { ...split, ...merging },
      merge: { holder: target, held: "type", target, ...merging },
      field_d: { ...field, source },
      swap_d: { ...swap, source },
      invoke_d: { ...invoke, source },
      update_d: { ...update, source },
      assert_d: { ...assertion, source },
    },
  },
  { ...ft.syntaxOptions, runtimeOnly: ["object", "merge"] },
);

export const isValue = (e: Term): e is ft.Value => e.kind === "void" || e.kind === "object";

/** The binder that the translation and the dynamic rules add. No source program can write a name with a %. */
export const ret = "%ret";

export const letIn = (name: string, bound: Term, body: Term): Term => ({ kind: "let", name, bound, body });

/** e₁; …; eₙ; last */
export const sequence = (statements: readonly Term[], last: Term): Term =>
  statements.reduceRight((body, bound) => ({ kind: "sequence", bound, body }), last);

/** let ret = e in e₁; …; eₙ; ret */
export const returning = (e: Term, statements: readonly Term[]): Term =>
  letIn(ret, e, sequence(statements, { kind: "bare", name: ret }));

export const assert = (target: string, from: Type, to: Type): Term => ({ kind: "assert", target, from, to });

export const assert_d = (target: string, from: Type, to: Type, source: Node | undefined): Term => ({
  kind: "assert_d",
  target,
  from,
  to,
  source,
});

/** The subterm in the hole of the outermost frame of 𝔼, if `e` is such a frame. */
function holeOf(e: Term): Term | undefined {
  if (e.kind === "let" || e.kind === "sequence") return e.bound;
  return e.kind === "merge" ? e.body : undefined;
}

/** The frames of 𝔼, outermost first, and what stands in the hole: a redex, unless `e` is a value. */
export function decompose(e: Term): { frames: Term[]; redex: Term } {
  const frames: Term[] = [];
  let redex = e;
  for (let inner = holeOf(e); inner && !isValue(inner); inner = holeOf(inner)) {
    frames.push(redex);
    redex = inner;
  }
  return { frames, redex };
}

/** What stands under the first `depth` frames of `e`. */
export const under = (e: Term, depth: number): Term => (depth === 0 ? e : under(holeOf(e) ?? e, depth - 1));
