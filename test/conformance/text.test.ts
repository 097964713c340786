import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { examplesOf, unmetExpectations } from "../../kernel/examples.ts";
import { inspect } from "../../kernel/inspect.ts";
import { decodeText } from "../../kernel/text/decode.ts";
import { ParseError } from "../../kernel/text/source.ts";
import { repaired, withVariant } from "../../kernel/variant.ts";
import { sample } from "../../properties/engine/sample.ts";
import { calculus, id, seed, system } from "../support/subject.ts";

const { language } = calculus;
const examples = examplesOf(calculus);
const keyOf = (text) => language.syntax.key(language.parse(text).program);
const withoutComments = (text) => text.replace(/\/\/.*/g, "");
const generated = (domain, count, strategy) =>
  withVariant(calculus, repaired, () => sample(domain, count, seed, strategy));

describe("worked examples", () => {
  test.each(examples.map((example) => [example.name, example]))("%s", (_, example) => {
    expect(example.expectations).not.toEqual([]);
    for (const base of ["printed", "repaired"]) {
      expect(withVariant(calculus, { base }, () => unmetExpectations(calculus, example, base))).toEqual([]);
    }
  });

  test("one of them is in plain ASCII", () => {
    expect(examples.some(({ text }) => /^\p{ASCII}*$/u.test(withoutComments(text)))).toBe(true);
  });
});

test("printing and then parsing gives the same program", () => {
  for (const domain of new Set([system.programs, ...system.theorems.map(({ over }) => over)])) {
    const { parse, print, syntax } = domain.language;
    for (const program of domain.all?.().slice(0, 10) ??
      generated(domain, domain === system.programs ? 60 : 10, "mixed")) {
      expect(syntax.equal(parse(print(program)).program, program), print(program)).toBe(true);
    }
  }
});

describe("a program reads the same", () => {
  const texts = [
    ...examples.slice(0, 4).map(({ text }) => text),
    ...generated(system.programs, 3).map(language.print),
  ];
  const swapping = (symbols) => (text) =>
    Buffer.from([...text].map((character) => symbols[character] ?? character).join(""));
  test.each([
    ["with a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["in UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["in big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    [
      "with CRLF, blank lines and comments",
      (text) => Buffer.from(`// é\r\n\r\n${text.replaceAll("\n", " // note\r\n\r\n")}`),
    ],
    ["with no final newline", (text) => Buffer.from(text.trimEnd())],
    ["with tabs", swapping({ " ": "\t" })],
    ["with no-break spaces", swapping({ " ": "\u00A0" })],
    ["in ASCII", swapping({ λ: "\\", "→": "->", "★": "*", "⇒": "=>", "←": "<-" })],
    ["with look-alike symbols", swapping({ λ: "𝜆", "→": "⟶", "★": "⋆", "⇒": "⟹", "←": "⟵" })],
  ])("%s", (_, save) => {
    for (const text of texts) expect(keyOf(decodeText(save(text), "file")), text).toBe(keyOf(text));
  });
});

test("a damaged example is a program or a located error", () => {
  const edit = fc.record({
    at: fc.nat(),
    remove: fc.nat(3),
    from: fc.nat(),
    copy: fc.nat(6),
    insert: fc.constantFrom("", "", "(", ")", "λ", "0", "x", ";", "𝜆"),
  });
  const damage = (text, { at, remove, from, copy, insert }) =>
    text.slice(0, at % text.length) +
    insert +
    text.substr(from % text.length, copy) +
    text.slice((at % text.length) + remove);
  fc.assert(
    fc.property(
      fc.constantFrom(...examples),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      (example, edits) => {
        const text = edits.reduce(damage, `${withoutComments(example.text)}        `);
        try {
          language.parse(text);
        } catch (error) {
          expect(error).toBeInstanceOf(ParseError);
          expect(error.offset).toBeLessThanOrEqual(text.length);
          return;
        }
        expect(
          withVariant(calculus, repaired, () => inspect(calculus, text, { fuel: 50 })).error?.kind,
        ).not.toBe("crash");
      },
    ),
    { seed, numRuns: 100 },
  );
});

test("a chain of 200 bindings or statements is accepted, and runs", async () => {
  const { chain } = await import(`../../generators/${id}/chain.ts`);
  const { error, outcome } = withVariant(calculus, repaired, () => inspect(calculus, chain(200)));
  expect({ error, outcome }).toEqual({ error: null, outcome: "value" });
});

test("the README is short, and names every theorem and erratum", () => {
  const readme = readFileSync(new URL(`../../calculi/${id}/README.md`, import.meta.url), "utf8");
  expect(readme.split("\n").length).toBeLessThanOrEqual(110);
  for (const named of [...system.theorems, ...(calculus.errata ?? [])])
    expect(readme).toContain(`\`${named.id}\``);
});
