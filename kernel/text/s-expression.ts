import { build, childrenAt, isNameField, type Keyed, namesAt, read } from "../syntax/constructors.ts";
import type { Field, Node } from "../syntax/fields.ts";
import type { Syntax } from "../syntax/syntax.ts";
import { grammarParser } from "./grammar.ts";
import { type Range, withMark } from "./printer.ts";
import { type Parsed, ParseError } from "./source.ts";

// The notation that every syntax has for free: `(kind field …)`, with lists in square brackets and `_`
// for an absent child. A constructor without fields, and a variable, are bare words.

type Datum =
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "form" | "list"; readonly items: readonly Datum[] };

const parseDatum = grammarParser({
  rules: `
    Datum = "(" Datum* ")"  -- form
          | "[" Datum* "]"  -- list
          | word            -- word
    word (a word) = (~(space | "(" | ")" | "[" | "]") any)+`,
  actions: {
    Datum_form: (items: Datum[]): Datum => ({ kind: "form", items }),
    Datum_list: (items: Datum[]): Datum => ({ kind: "list", items }),
    Datum_word: (text: string): Datum => ({ kind: "word", text }),
  },
});

export function printSExpression(syntax: Syntax, node: Node): string {
  const { kind, sort, fields, variableKey } = syntax.constructorOf(node);
  if (variableKey !== undefined) {
    const name = String(read(node, variableKey));
    if (!syntax.sorts.get(sort)?.some((other) => other.kind === name)) return withMark(node, name);
  }
  const parts = fields.flatMap((field) => {
    if (field.role === "opaque") return [];
    if (field.role === "scalar") return String(read(node, field.key));
    const items =
      field.role === "child"
        ? childrenAt(node, field).map((child) => printSExpression(syntax, child))
        : namesAt(node, field);
    return isMany(field) ? `[${items.join(" ")}]` : (items[0] ?? "_");
  });
  return withMark(node, parts.length === 0 ? kind : `(${kind} ${parts.join(" ")})`);
}

function isMany(field: Field): boolean {
  return isNameField(field) ? field.many : field.role === "child" && field.arity === "list";
}

export function parseSExpression(syntax: Syntax, rootSort: string, text: string): Parsed<unknown> {
  const parsed = parseDatum(text);
  const spans = new Map<Node, Range>();
  const refuse = (datum: Datum, message: string): never => {
    throw new ParseError("syntax", message, parsed.spans.get(datum)?.[0] ?? 0);
  };

  function toItem(field: Field, datum: Datum): unknown {
    const word = datum.kind === "word" ? datum.text : undefined;
    if (field.role === "child")
      return field.arity === "optional" && word === "_" ? undefined : toNode(field.sort, datum);
    if (word === undefined) return refuse(datum, "expected a single word");
    if (field.role !== "scalar") return word;
    const sample = field.samples.find((value) => String(value) === word);
    if (sample !== undefined) return sample;
    if (typeof field.samples[0] === "bigint" && /^-?\d+$/.test(word)) return BigInt(word);
    if (typeof field.samples[0] !== "number")
      return refuse(datum, `expected one of: ${field.samples.join(", ")}`);
    return Number.isFinite(Number(word)) ? Number(word) : refuse(datum, "expected a number");
  }

  function toField(field: Keyed<Field>, datum: Datum): unknown {
    if (!isMany(field)) return toItem(field, datum);
    if (datum.kind !== "list") return refuse(datum, `expected [ … ] for ${field.key}`);
    return datum.items.map((item) => toItem(field, item));
  }

  function toNode(sort: string, datum: Datum): Node {
    const constructors = syntax.sorts.get(sort) ?? [];
    const [head, ...rest] = datum.kind === "form" ? datum.items : [datum];
    const named = constructors.find(({ kind }) => head?.kind === "word" && head.text === kind);
    const asVariable =
      datum.kind === "word" ? constructors.find(({ variableKey }) => variableKey) : undefined;
    const described = named ?? asVariable;
    if (described === undefined) {
      return refuse(datum, `expected a ${sort}: one of ${constructors.map(({ kind }) => kind).join(", ")}`);
    }
    const written = described.fields.filter((field) => field.role !== "opaque");
    const data = named ? rest : [datum];
    if (data.length !== written.length) {
      return refuse(datum, `expected (${[described.kind, ...written.map(({ key }) => key)].join(" ")})`);
    }
    const node = build(described, (field) =>
      field.role === "opaque" ? field.fallback : toField(field, data[written.indexOf(field)] ?? datum),
    );
    spans.set(node, parsed.spans.get(datum) ?? [0, 0]);
    return node;
  }

  return { program: toNode(rootSort, parsed.program as Datum), spans };
}
