import type { Path } from "../../calculi/transient/blame.ts";
import type { Labelled } from "../../calculi/transient/labelled-types.ts";
import type { Store } from "../../calculi/transient/reduction.ts";
import type { Role, Term } from "../../calculi/transient/target.ts";
import { Env, type OfKind, spendFuel, withFuel } from "../../kernel/index.ts";

function* positionsIn(L: Labelled, path: Path): Iterable<[Labelled, Path]> {
  yield [L, path];
  if (L.kind === "refType") yield* positionsIn(L.content, [...path, "DEREF"]);
  if (L.kind !== "arrow") return;
  yield* positionsIn(L.domain, [...path, "ARG"]);
  yield* positionsIn(L.range, [...path, "RES"]);
}

/**
 * The labels to blame for a failed check, found in the other direction than Fig. 6 does: from each labelled
 * position of each recorded cast, walk the pointers backwards and see if they lead to the check.
 */
export function blameByGraph(
  { term: value, owner, role }: OfKind<Term, "check">,
  { σ, B }: Store,
): { labels: string[]; longestPath: number } {
  const actual = value.kind !== "address" ? "int" : σ[value.index]?.kind === "code" ? "arrow" : "refType";
  const pointingTo = (addresses: number[], via: Role): number[] =>
    B.flatMap((elements, from) =>
      elements.some((b) => b.kind === "pointer" && b.role === via && addresses.includes(b.address))
        ? from
        : [],
    );
  const labels = new Set<string>();
  let longestPath = 0;
  for (const [address, elements] of B.entries()) {
    for (const [L, path] of elements.flatMap((b) =>
      b.kind === "cast" ? [...positionsIn(b.type, [])] : [],
    )) {
      if (L.label === undefined || L.kind === actual || path.at(-1) !== role || owner.kind !== "address")
        continue;
      if (!path.slice(0, -1).reduce(pointingTo, [address]).includes(owner.index)) continue;
      labels.add(L.label);
      longestPath = Math.max(longestPath, path.length);
    }
  }
  return { labels: [...labels], longestPath };
}

/** A value, with the casts that it passed, or that the function or cell did through which it came. */
interface Routed {
  readonly route: ReadonlySet<string>;
  readonly object?: { call?: (argument: Routed) => Routed; content?: Routed };
}

class FailedCheck {
  readonly route: ReadonlySet<string>;

  constructor({ route }: Routed) {
    this.route = route;
  }
}

const fresh = (object?: Routed["object"]): Routed => ({ route: new Set(), ...(object && { object }) });
const through = (value: Routed, labels: Iterable<string>): Routed => ({
  ...value,
  route: new Set([...value.route, ...labels]),
});

function follow(term: Term, env: Env<Routed>): Routed {
  const go = (inner: Term): Routed => follow(inner, env);
  switch (term.kind) {
    case "var":
      return env.lookup(term.name) ?? fresh();
    case "let":
      return follow(term.body, env.extend(term.name, go(term.bound)));
    case "fun": {
      const closure: Routed = fresh({
        call: (argument) => follow(term.body, env.extend(term.self, closure).extend(term.param, argument)),
      });
      return closure;
    }
    case "app": {
      spendFuel();
      const { object, route } = go(term.fun);
      return through(object?.call?.(through(go(term.arg), route)) ?? fresh(), route);
    }
    case "ref":
      return fresh({ content: go(term.content) });
    case "deref": {
      const { object, route } = go(term.cell);
      return through(object?.content ?? fresh(), route);
    }
    case "assign": {
      const { object = {}, route } = go(term.cell);
      object.content = through(go(term.content), route);
      return fresh();
    }
    case "add":
      go(term.left);
      go(term.right);
      return fresh();
    case "cast":
      return through(go(term.term), [term.label]);
    case "check": {
      const value = go(term.term);
      const tag = value.object === undefined ? "int" : value.object.call ? "→" : "ref";
      if (term.tag !== "★" && term.tag !== tag) throw new FailedCheck(value);
      return value;
    }
    default:
      return fresh();
  }
}

/** For a closed term whose run ends in a failed check: the casts that lie on the bad value's route. */
export function routeOfBadValue(term: Term, fuel: number): ReadonlySet<string> | undefined {
  try {
    withFuel(fuel, () => follow(term, Env.empty()));
    return undefined;
  } catch (error) {
    if (error instanceof FailedCheck) return error.route;
    throw error;
  }
}
