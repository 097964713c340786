import { defined, judgment, premise, shape } from "../../kernel/index.ts";
import { allDistinct, ClassTable, fields, mdecl } from "./classes.ts";
import { showType } from "./printer.ts";
import {
  type Class,
  formalsOf,
  isRef,
  type Method,
  type Program,
  root,
  samePermission,
  sameType,
  type Transition,
  type Type,
  zip,
} from "./syntax.ts";
import { demote, subtype, wellFormed } from "./types.ts";
import { typing } from "./typing.ts";

const from = "Fig. 6";

type MemberOk = (M: Method, C: Class, CT: ClassTable) => true;

export const declarationOk = judgment<MemberOk>("Md ok in C", {
  from,
  show: (_, M, C) => `the declaration of ${M.name} is ok in ${C.name}`,
});

declarationOk.rule("Md-ok-new", {}, (Md, C, CT) => mdecl(Md.name, C.parent, CT) === undefined || undefined);

const sameTransition = ([left, right]: [Transition, Transition]): boolean =>
  sameType(left.input, right.input) && sameType(left.output, right.output);

export const Override = declarationOk.rule("Md-ok-override", {}, (Md, C, CT) => {
  const inherited = mdecl(Md.name, C.parent, CT);
  if (inherited === undefined) return false;
  const [mine, theirs] = [Md.receiver, inherited.receiver];
  premise("the same Tᵣ", sameType(Md.result, inherited.result), Md.result);
  premise(
    "the same T̄ᵢ ≫ T̄ᵢ′",
    Md.transitions.length === inherited.transitions.length &&
      zip(Md.transitions, inherited.transitions).every(sameTransition),
  );
  premise(
    "the same Pₜ",
    isRef(mine.input) && isRef(theirs.input) && samePermission(mine.input, theirs.input),
    mine.input,
  );
  premise("the same Tₜ′", sameType(mine.output, theirs.output), mine.output);
  return true;
});

export const methodOk = judgment<MemberOk>("M ok in C", {
  from,
  show: (_, M, C) => `${M.name} ok in ${C.name}`,
});

methodOk.rule("M-ok", {}, (M, C, CT) => {
  const formals = formalsOf(M);
  defined("each parameter has a transition", M.params.length === M.transitions.length || undefined);
  premise("this, x̄ are distinct", allDistinct(formals.map(([x]) => x)));
  for (const T of [M.result, ...formals.flatMap(([, { input, output }]) => [input, output])]) {
    premise("each type is well formed", wellFormed(T, CT), T);
  }
  const receiver = M.receiver.input;
  premise("this : Pₜ Cₜ", isRef(receiver) && receiver.state === C.name, receiver);
  declarationOk(M, C, CT);

  const body = typing(M.body, new Map(formals.map(([x, { input }]) => [x, input])), CT, M.result);
  premise("e : Tᵣ", sameType(body.type, M.result), M.body);
  for (const [x, { output }] of formals) {
    premise("T′ <: T″", subtype(defined("x : T′ ∈ Δ′", body.Δ.get(x)), output, CT), output);
  }
  return true;
});

export const classOk = judgment<(C: Class, CT: ClassTable) => true>("CL ok", {
  from,
  show: (_, C) => `${C.name} ok`,
});

export const ClassOk = classOk.rule("CL-ok", {}, (C, CT) => {
  premise("C₀ <: Object", CT.isSubclass(C.name, root));
  fields(C.name, CT);
  for (const { type: T } of C.fields) {
    shape("each field has a type k(D) E", T, "ref");
    premise("k(D) E is well formed", wellFormed(T, CT), T);
    premise("k(D) E↓ = k(D) E", sameType(demote(T), T), T);
  }
  premise("method names are distinct", allDistinct(C.methods.map(({ name }) => name)));
  for (const M of C.methods) methodOk(M, C, CT);
  return true;
});

export interface Checked {
  readonly type: Type;
  readonly CT: ClassTable;
}

export const programOk = judgment<(PG: Program) => Checked>("PG ok", {
  from,
  show: ({ type }) => `the program is ok, at ${showType(type)}`,
});

programOk.rule("PG-ok", {}, ({ classes, main }) => {
  const names = [root, ...classes.map(({ name }) => name)];
  const repeated = classes.find(({ name }, index) => names.indexOf(name) <= index);
  premise("class names are distinct, and not Object", repeated === undefined, repeated);
  const CT = new ClassTable(classes);
  for (const C of classes) classOk(C, CT);
  return { type: typing(main, new Map(), CT).type, CT };
});
