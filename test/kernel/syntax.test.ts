import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dynamic } from "../../calculi/dynamic/index.ts";
import { lam, Nat, syntax, use } from "../../calculi/dynamic/syntax.ts";
import { grammarDriven, toArbitrary } from "../../generators/engine/index.ts";
import { binder, defineLanguage, defineSyntax, Env } from "../../kernel/index.ts";
import { decodeText } from "../../kernel/text/decode.ts";
import { limits } from "../../kernel/text/source.ts";

const closed = toArbitrary(grammarDriven(dynamic.language), 20);
const terms = fc.tuple(closed, fc.nat()).map(([term, index]) => {
  const subterms = syntax.nodes(term).filter((node) => syntax.constructorOf(node).sort === "term");
  return subterms[index % Math.min(subterms.length, 4)];
});
const names = fc.constantFrom("x", "y", "z");
function holds(...args) {
  const check = args.pop();
  fc.assert(
    fc.property(...args, (...values) => void check(...values)),
    { seed: 1, numRuns: 1000 },
  );
}
const free = (term, namespace = "term") => [...syntax.freeVariables(term, namespace)].sort();
const parse = (text) => dynamic.language.parse(text).program;

describe("substitution", () => {
  test("captures nothing: the free variables are exactly those expected", () =>
    holds(terms, names, terms, (body, name, value) => {
      const result = syntax.substitute(body, name, value);
      if (!free(body).includes(name)) return expect(result).toBe(body);
      expect(free(result)).toEqual(
        [...new Set([...free(body).filter((other) => other !== name), ...free(value)])].sort(),
      );
      expect(free(result, "type")).toEqual(
        [...new Set([...free(body, "type"), ...free(value, "type")])].sort(),
      );
    }));

  test("satisfies the substitution lemma", () =>
    holds(terms, terms, terms, (M, N, L) => {
      fc.pre(!free(L).includes("x"));
      const left = syntax.substitute(syntax.substitute(M, "x", N), "y", L);
      const right = syntax.substitute(syntax.substitute(M, "y", L), "x", syntax.substitute(N, "y", L));
      expect(syntax.equal(left, right)).toBe(true);
    }));

  test("renames a type binder that would capture", () => {
    const result = syntax.substitute(parse("typecase d of (X)(y:X) x else 0 end"), "x", parse("λz:X. z"));
    expect(dynamic.language.print(result)).toBe("typecase d of (X1)(y:X1) λz:X. z else 0 end");
  });
});

describe("α-equivalence", () => {
  test("ignores the name of a binder", () =>
    holds(terms, names, (body, name) => {
      const [original, renamed] = [
        lam(name, Nat, body),
        lam("fresh", Nat, syntax.rename(body, "term", name, "fresh")),
      ];
      expect([syntax.equal(original, renamed), syntax.key(renamed)]).toEqual([true, syntax.key(original)]);
    }));

  test("agrees with the hash key", () =>
    holds(terms, terms, (a, b) => expect(syntax.equal(a, b)).toBe(syntax.key(a) === syntax.key(b))));

  test("tells a shared subtree under different binders apart", () => {
    const shared = use("x");
    expect(syntax.equal(lam("x", Nat, shared), lam("y", Nat, shared))).toBe(false);
  });
});

test("size counts terms and not types", () => expect(syntax.size(parse("λx:Nat→Nat. x(0)"))).toBe(4));

test.each([
  ["the paper's notation", dynamic.language],
  ["S-expressions", defineLanguage(syntax, "term")],
])("any tree survives printing and parsing in %s", (_, { parse, print }) => {
  fc.assert(
    fc.property(terms, (term) => syntax.equal(parse(print(term)).program, term)),
    { seed: 1, numRuns: 300 },
  );
});

test("a mistaken description is refused by name", () => {
  expect(() => defineSyntax({ term: { lam: { body: "trem" } } })).toThrow('unknown sort "trem"');
  expect(() => defineSyntax({ term: { lam: { x: binder("term", "bdy"), body: "term" } } })).toThrow('"bdy"');
  expect(() => defineSyntax({ term: { a: {} }, type: { a: {} } })).toThrow("two sorts");
});

describe("limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}0${")".repeat(depth)}`;
  test("the deepest allowed brackets parse", () => expect(parse(nested(limits.nesting)).kind).toBe("zero"));
  test.each([
    ["brackets", nested(limits.nesting + 1)],
    ["length", " ".repeat(limits.characters + 1)],
    ["a long application", `f${"(0)".repeat(limits.depth)}`],
    ["a long prefix", `${"succ ".repeat(30_000)}0`],
  ])("%s past the limit is refused", (_, text) =>
    expect(() => parse(text)).toThrow(expect.objectContaining({ kind: "limit" })),
  );
});

test("text is decoded, or refused with its cause", () => {
  expect(decodeText(Buffer.from("λx\r\n", "utf16le").subarray(2), "f")).toBe("x\n");
  expect(() => decodeText(Buffer.from([0x7f, 0x45, 0, 0, 1]), "f")).toThrow("binary");
  expect(() => decodeText(Buffer.from("0\né", "latin1"), "f")).toThrow("line 2");
});

test("an environment shadows, and lists what is visible", () => {
  const env = Env.of([
    ["x", 1],
    ["y", 2],
    ["x", 3],
  ]);
  expect([env.lookup("x"), env.lookup(""), env.entries()]).toEqual([
    3,
    undefined,
    [
      ["y", 2],
      ["x", 3],
    ],
  ]);
});
