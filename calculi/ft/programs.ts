import { defined, judgment, type Node, premise } from "../../kernel/index.ts";
import { allDistinct, ClassTable } from "./classes.ts";
import type { Context, Typed } from "./context.ts";
import type { Operations } from "./operations.ts";
import {
  type Class,
  type Expr,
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
import { operations, typing } from "./typing.ts";

export interface Checked<T = Type, E = Expr<T>> {
  readonly type: T;
  readonly CT: ClassTable<T, E>;
}

/** What differs between the program typings of Fig. 6, Appendix B and Appendix C. */
interface Dialect<T, E> extends Operations<T> {
  readonly from: string;
  /** Added to the name of each rule. */
  readonly suffix?: string;
  readonly onlyObjectFields?: boolean;
  typing(e: E, Δ: Context<T>, CT: ClassTable<T, E>, expected?: T): Typed<T>;
}

const sameTransition = ([left, right]: [Transition<Node>, Transition<Node>]): boolean =>
  sameType(left.input, right.input) && sameType(left.output, right.output);

export function defineProgramTyping<T extends Node, E extends Node>(dialect: Dialect<T, E>) {
  const { from, suffix = "", onlyObjectFields, typing } = dialect;
  const { showType, wellFormed, subtype, demote, fields, mdecl } = dialect;
  const named = (rule: string): string => rule + suffix;

  type MemberOk = (M: Method<T, E>, C: Class<T, E>, CT: ClassTable<T, E>) => true;

  const declarationOk = judgment<MemberOk>("Md ok in C", {
    from,
    show: (_, M, C) => `the declaration of ${M.name} is ok in ${C.name}`,
  });

  declarationOk.rule(
    named("Md-ok-new"),
    {},
    (Md, C, CT) => mdecl(Md.name, C.parent, CT) === undefined || undefined,
  );

  const Override = declarationOk.rule(named("Md-ok-override"), {}, (Md, C, CT) => {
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

  const methodOk = judgment<MemberOk>("M ok in C", {
    from,
    show: (_, M, C) => `${M.name} ok in ${C.name}`,
  });

  methodOk.rule(named("M-ok"), {}, (M, C, CT) => {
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

  const classOk = judgment<(C: Class<T, E>, CT: ClassTable<T, E>) => true>("CL ok", {
    from,
    show: (_, C) => `${C.name} ok`,
  });

  const ClassOk = classOk.rule(named("CL-ok"), {}, (C, CT) => {
    premise("C₀ <: Object", CT.isSubclass(C.name, root));
    fields(C.name, CT);
    for (const { type: T } of C.fields) {
      if (onlyObjectFields) defined("each field has a type k(D) E", isRef(T) || undefined);
      premise("k(D) E is well formed", wellFormed(T, CT), T);
      premise("k(D) E↓ = k(D) E", sameType(demote(T), T), T);
    }
    premise("method names are distinct", allDistinct(C.methods.map(({ name }) => name)));
    for (const M of C.methods) methodOk(M, C, CT);
    return true;
  });

  const programOk = judgment<(PG: Program<T, E>) => Checked<T, E>>("PG ok", {
    from,
    show: ({ type }) => `the program is ok, at ${showType(type)}`,
  });

  programOk.rule(named("PG-ok"), {}, ({ classes, main }) => {
    const names = [root, ...classes.map(({ name }) => name)];
    const repeated = classes.find(({ name }, index) => names.indexOf(name) <= index);
    premise("class names are distinct, and not Object", repeated === undefined, repeated);
    const CT = new ClassTable(classes);
    for (const C of classes) classOk(C, CT);
    return { type: typing(main, new Map(), CT).type, CT };
  });

  return { declarationOk, methodOk, classOk, programOk, Override, ClassOk };
}

export const { declarationOk, methodOk, classOk, programOk, Override, ClassOk } = defineProgramTyping<
  Type,
  Expr
>({
  ...operations,
  typing,
  from: "Fig. 6",
  onlyObjectFields: true,
});
