// Shows that coercion inference scales linearly: each shape is timed at one size, and at ten times that size.
import { coercions } from "../calculi/coercions/index.ts";
import { infer } from "../calculi/coercions/inference/index.ts";
import {
  app,
  binary,
  bool,
  branch,
  define,
  lambda,
  letIn,
  nil,
  num,
  syntax,
  type Term,
  unary,
  use,
} from "../calculi/coercions/syntax.ts";
import { repaired, withVariant } from "../kernel/variant.ts";

/** Joins `count` leaves into a balanced tree, so that size is not limited by the depth of the stack. */
function tree(
  count: number,
  leaf: (index: number) => Term,
  join: (left: Term, right: Term) => Term,
  first = 0,
): Term {
  const half = count >> 1;
  return half === 0
    ? leaf(first)
    : join(tree(half, leaf, join, first), tree(count - half, leaf, join, first + half));
}

const cons = (left: Term, right: Term): Term => binary("cons", left, right);

/** Recursive list functions, each of which uses the one before at several types. */
function definitions(count: number): Term {
  let program = app(use(`f${count}`), cons(num(1), nil()));
  for (let index = count; index > 0; index--) {
    const [name, l] = [`f${index}`, use("l")];
    const earlier = (item: number): Term => {
      const argument = [l, nil(), cons(bool(true), nil())][item % 3] ?? l;
      return index === 1 ? bool(true) : app(use(`f${index - 1}`), argument);
    };
    const test = tree(12, earlier, (left, right) => binary("equal?", left, right));
    const body = branch(unary("null?", l), test, app(use(name), unary("cdr", l)));
    program = letIn(name, define(name, lambda("l", body)), program);
  }
  return program;
}

/** Values of every tag meet in one component, and closure unifies all their parts. */
function mixedTags(count: number): Term {
  const leaves = [
    num(1),
    cons(use("x"), bool(true)),
    lambda("y", app(use("y"), use("x"))),
    unary("car", use("x")),
  ];
  const leaf = (index: number): Term => leaves[index % leaves.length] ?? nil();
  return lambda(
    "x",
    tree(count, leaf, (left, right) => branch(use("x"), left, right)),
  );
}

/** Each use of x is a variable with the same many sources and sinks: listing them would be quadratic. */
function sharedSources(count: number): Term {
  const either = (left: Term, right: Term): Term => branch(bool(true), left, right);
  const sources = tree(count, () => app(lambda("z", unary("car", use("z"))), use("p")), either);
  const unknowns = tree(count, () => unary("car", nil()), either);
  const sinks = tree(
    count,
    () => app(lambda("z", num(0)), use("x")),
    (left, right) => binary("+", left, right),
  );
  return lambda("p", app(lambda("x", cons(use("x"), sinks)), either(sources, unknowns)));
}

// A cheap shape of a few thousand nodes never leaves the young heap, and is about twice as fast for each node.
// So the last two are timed both across that size and above it. The first's depth is limited by the stack.
const shapes = [
  { shape: "a chain of polymorphic definitions", build: definitions, count: 40 },
  { shape: "mixed tags in one component", build: mixedTags, count: 400 },
  { shape: "mixed tags in one component", build: mixedTags, count: 4000 },
  { shape: "many sources and many sinks", build: sharedSources, count: 120 },
  { shape: "many sources and many sinks", build: sharedSources, count: 1200 },
];

const rounds = 3;

function millisecondsEach(term: Term, repeats: number): number {
  const start = performance.now();
  for (let run = 0; run < repeats; run++) infer(term, { policy: "aggressive" });
  return (performance.now() - start) / repeats;
}

export function measureInference(): {
  shape: string;
  smallNodes: number;
  largeNodes: number;
  smallMs: number;
  largeMs: number;
}[] {
  return withVariant(coercions, repaired, () =>
    shapes.map(({ shape, build, count }) => {
      const [small, large] = [build(count), build(10 * count)];
      let [smallMs, largeMs] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
      // Each timing covers the same number of nodes, so that both sizes pay for collecting garbage.
      for (let round = 0; round < rounds; round++) {
        smallMs = Math.min(smallMs, millisecondsEach(small, 10));
        largeMs = Math.min(largeMs, millisecondsEach(large, 1));
      }
      return { shape, smallNodes: syntax.size(small), largeNodes: syntax.size(large), smallMs, largeMs };
    }),
  );
}
