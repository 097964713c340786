import { grammarWith } from "../../ft/grammar.ts";
import type { Transition } from "../../ft/syntax.ts";
import type { Type } from "../syntax.ts";
import { assert, assert_d, internalSyntax, letIn, type Split, sequence, type Term } from "./syntax.ts";

type Types = Omit<Split, "target">;

/** Fig. 12, less the forms that only a run makes. A `d` marks a dynamically checked operation. */
export const internalGrammar = grammarWith({
  syntax: internalSyntax,
  typeNames: ["Dyn"],
  body: "Term",
  start: `InternalProgram = Program
    Term = kw<"let"> name "=" Term kw<"in"> Term  -- let
         | Atom ";" Term                          -- sequence
         | Atom
    Atom = kw<"void">                                                                  -- void
         | kw<"new"> name Args                                                         -- new
         | kw<"release"> "[" Type "]" "(" name ")"                                     -- release
         | kw<"assert"> openAngle Transition closeAngle "(" name ")"                   -- assert
         | kw<"assert_d"> openAngle Transition closeAngle "(" name ")"                 -- dynamicAssert
         | kw<"hold"> "[" name ":" Split becomes Type doubleArrow Type "]" "(" Term ")"  -- hold
         | name "[" Split "]"                                                          -- split
         | name "." kw<"d"> name Args                                                  -- dynamicInvoke
         | name "." kw<"d"> name                                                       -- dynamicField
         | name "." name Args                                                          -- invoke
         | name "." name swap kw<"d"> name                                             -- dynamicSwap
         | name "." name swap name                                                     -- swap
         | name "." name                                                               -- field
         | name leftArrow kw<"d"> name Args                                            -- dynamicUpdate
         | name leftArrow name Args                                                    -- update
         | name                                                                        -- bare
         | "(" Term ")"                                                                -- round
    Split = Type doubleArrow Type "/" Type
    nameStart += "%"`,
  actions: {
    Term_let: letIn,
    Term_sequence: (first: Term, rest: Term) => sequence([first], rest),
    Split: (whole: Type, part: Type, residual: Type): Types => ({ whole, part, residual }),
    Atom_void: (): Term => ({ kind: "void" }),
    Atom_new: (state: string, args: string[]): Term => ({ kind: "new", state, args }),
    Atom_release: (type: Type, target: string): Term => ({ kind: "release", type, target }),
    Atom_assert: ({ input, output }: Transition<Type>, s: string) => assert(s, input, output),
    Atom_dynamicAssert: ({ input, output }: Transition<Type>, s: string) =>
      assert_d(s, input, output, undefined),
    Atom_hold: (target: string, types: Types, left: Type, merged: Type, body: Term): Term => ({
      kind: "hold",
      target,
      ...types,
      left,
      merged,
      body,
    }),
    Atom_split: (target: string, types: Types): Term => ({ kind: "split", target, ...types }),
    Atom_bare: (name: string): Term => ({ kind: "bare", name }),
    ...twins("Field", (target: string, field: string) => ({ target, field })),
    ...twins("Swap", (target: string, field: string, arg: string) => ({ target, field, arg })),
    ...twins("Invoke", (target: string, method: string, args: string[]) => ({ target, method, args })),
    ...twins("Update", (target: string, state: string, args: string[]) => ({ target, state, args })),
  },
});

/** The actions for an operation and for its dynamically checked twin. */
function twins<Parts extends unknown[]>(operation: string, operands: (...parts: Parts) => object) {
  const kind = operation.toLowerCase();
  return {
    [`Atom_${kind}`]: (...parts: Parts) => ({ kind, ...operands(...parts) }),
    [`Atom_dynamic${operation}`]: (...parts: Parts) => ({
      kind: `${kind}_d`,
      ...operands(...parts),
      source: undefined,
    }),
  };
}
