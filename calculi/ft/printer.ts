import { type Printer, printer } from "../../kernel/index.ts";
import {
  type Class,
  type Expr,
  type Method,
  type Permission,
  type Program,
  type Transition,
  type Type,
  zip,
} from "./syntax.ts";

export const showPermission = ({ access, guarantee }: Permission): string => `${access}(${guarantee})`;

export const showType: Printer<Type> = printer<Type>({
  Void: () => "Void",
  ref: (T) => `${showPermission(T)} ${T.state}`,
});

export const objectName = (address: number): string => `@${address}`;

const indented = (text: string): string => text.replace(/^/gm, "  ");

/** The printers of classes and programs, given how to print a type and a body. */
export function declarationPrinters<T, E>(show: (type: T) => string, showLines: (body: E) => string) {
  const showTransition = ({ input, output }: Transition<T>): string => `${show(input)} >> ${show(output)}`;

  function showMethod({ result, name, transitions, params, receiver, body }: Method<T, E>): string {
    const formals = transitions.map((transition, index) => `${showTransition(transition)} ${params[index]}`);
    const header = `${show(result)} ${name}(${formals.join(", ")}) [${showTransition(receiver)}]`;
    return `${header} {\n${indented(`return ${showLines(body)};`)}\n}`;
  }

  function showClass({ name, parent, fields, methods }: Class<T, E>): string {
    const members = [
      ...fields.map((field) => `${show(field.type)} ${field.name};`),
      ...methods.map(showMethod),
    ];
    const inside =
      methods.length > 0 ? `\n${indented(members.join("\n"))}\n` : ["", ...members, ""].join(" ");
    return `class ${name} extends ${parent} {${inside}}`;
  }

  const showProgram = ({ classes, main }: Program<T, E>): string =>
    [...classes.map(showClass), showLines(main)].join("\n");

  return { showClass, showProgram };
}

/** The printers of everything that holds a type, given how to print one. */
export function printersFor<T>(show: (type: T) => string) {
  const showExpr: Printer<Expr<T>> = printer<Expr<T>>({
    var: ({ name }) => name,
    let: ({ name, type, bound, body }) => [
      0,
      `let ${name} : ${show(type)} = ${showExpr(bound, 1)} in ${showExpr(body)}`,
    ],
    new: ({ state, args }) => `new ${state}(${args.join(", ")})`,
    field: ({ target, field }) => `${target}.${field}`,
    swap: ({ target, field, arg }) => `${target}.${field} :=: ${arg}`,
    invoke: ({ target, method, args }) => `${target}.${method}(${args.join(", ")})`,
    update: ({ target, state, args }) => `${target} ← ${state}(${args.join(", ")})`,
    assert: ({ type, target }) => `assert<${show(type)}>(${target})`,
    hold: ({ target, type, body }) => `hold[${target} : ${show(type)}](${showExpr(body)})`,
    void: () => "void",
    object: ({ address }) => objectName(address),
    merge: ({ holder, type, target, body }) =>
      `merge[${holder} : ${show(type)} / ${target}](${showExpr(body)})`,
    return: ({ operands, outputs, body }) =>
      `return[${zip(operands, outputs)
        .map(([l, type]) => `${l} : ${show(type)}`)
        .join(", ")}](${showExpr(body)})`,
  });

  /** One binding to a line. */
  const showLines = (e: Expr<T>): string =>
    e.kind === "let"
      ? `let ${e.name} : ${show(e.type)} = ${showExpr(e.bound, 1)} in\n${showLines(e.body)}`
      : showExpr(e);

  return { showExpr, ...declarationPrinters(show, showLines) };
}

export const { showExpr, showClass, showProgram } = printersFor<Type>(showType);
