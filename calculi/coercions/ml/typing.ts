// Algorithm W for the mini-ML. It judges the translation and the inference, so it shares no code with either.
import { Env, reject } from "../../../kernel/index.ts";
import type { Expr, MlType } from "./syntax.ts";

export interface Dialect {
  /** Drops the occurs check, in place of the paper's `INREC` and `outrec`. */
  readonly recursiveTypes?: boolean;
  /** Generalises only syntactic values, as Standard ML has since 1997. */
  readonly valueRestriction?: boolean;
}

/** A variable has no name. */
interface Cell {
  readonly name: string | undefined;
  readonly args: readonly Cell[];
  level: number;
  link?: Cell;
}

/** The variables above `level` are quantified. */
interface Polytype {
  readonly level: number;
  readonly type: Cell;
}

const variable = (level: number): Cell => ({ name: undefined, args: [], level });
const applied = (name: string, ...args: Cell[]): Cell => ({ name, args, level: 0 });
const monotype = (type: Cell): Polytype => ({ level: Number.POSITIVE_INFINITY, type });
const resolve = (cell: Cell): Cell => (cell.link ? resolve(cell.link) : cell);

function cellsOf(type: Cell): Set<Cell> {
  const cells = new Set([resolve(type)]);
  for (const { args } of cells) for (const arg of args) cells.add(resolve(arg));
  return cells;
}

function limitLevel(cells: Iterable<Cell>, level: number): void {
  for (const cell of cells) cell.level = Math.min(cell.level, level);
}

function unify(left: Cell, right: Cell, dialect: Dialect): void {
  const [a, b] = [resolve(left), resolve(right)];
  if (a === b) return;
  if (a.name !== undefined && b.name === undefined) {
    unify(b, a, dialect);
    return;
  }
  if (a.name === undefined) {
    const cells = cellsOf(b);
    if (cells.has(a) && !dialect.recursiveTypes) reject("ML finds a circular type");
    limitLevel(cells, a.level);
  } else if (a.name !== b.name) reject(`ML cannot unify ${a.name} with ${b.name}`);
  // Linking two constructors first is what ends the descent into cyclic types.
  if (a.name === undefined || dialect.recursiveTypes) a.link = b;
  for (const [index, arg] of a.args.entries()) unify(arg, b.args[index] ?? arg, dialect);
}

function instance(σ: Polytype, level: number): Cell {
  const copies = new Map<Cell, Cell>();
  const copy = (original: Cell): Cell => {
    const cell = resolve(original);
    const known = cell.name === undefined && cell.level <= σ.level ? cell : copies.get(cell);
    if (known) return known;
    const fresh = variable(level);
    copies.set(cell, fresh);
    if (cell.name !== undefined) fresh.link = applied(cell.name, ...cell.args.map(copy));
    return fresh;
  };
  return σ.level === Number.POSITIVE_INFINITY ? σ.type : copy(σ.type);
}

function initialEnvironment(): Env<Polytype> {
  const [a, b, c, d] = [variable(1), variable(1), variable(1), variable(1)];
  const dynamic = applied("Dynamic", a, b, c, d);
  const functions: Record<string, [Cell, Cell]> = {
    T_BOOL: [applied("bool"), dynamic],
    T_NUMBER: [applied("int"), dynamic],
    T_NIL: [applied("unit"), dynamic],
    T_PAIR: [applied("*", a, b), dynamic],
    T_PROCEDURE: [applied("->", c, d), dynamic],
    car: [applied("*", a, b), a],
    cdr: [applied("*", a, b), b],
    isequal: [applied("*", a, a), applied("bool")],
  };
  return Env.of(
    Object.entries(functions).map(([name, parts]) => [name, { level: 0, type: applied("->", ...parts) }]),
  );
}

function isValue(e: Expr): boolean {
  if (e.kind === "tuple") return isValue(e.left) && isValue(e.right);
  if (e.kind === "val rec") return isValue(e.body);
  return e.kind === "literal" || e.kind === "name" || e.kind === "fn";
}

function principalType(whole: Expr, dialect: Dialect): Cell {
  function w(e: Expr, env: Env<Polytype>, level: number): Cell {
    const expect = (inner: Expr, type: Cell, within = env): Cell => {
      unify(w(inner, within, level), type, dialect);
      return type;
    };
    switch (e.kind) {
      case "literal":
        return applied(e.value === null ? "unit" : typeof e.value === "boolean" ? "bool" : "int");
      case "name":
        return instance(env.lookup(e.name) ?? reject("an ML name is unbound"), level);
      case "fn": {
        const param = variable(level);
        return applied("->", param, w(e.body, env.extend(e.param, monotype(param)), level));
      }
      case "apply": {
        const result = variable(level);
        expect(e.fun, applied("->", w(e.arg, env, level), result));
        return result;
      }
      case "tuple":
        return applied("*", w(e.left, env, level), w(e.right, env, level));
      case "plus":
        return expect(e.right, expect(e.left, applied("int")));
      case "if":
        expect(e.test, applied("bool"));
        return expect(e.no, w(e.yes, env, level));
      case "val": {
        const type = w(e.bound, env, level + 1);
        if (dialect.valueRestriction && !isValue(e.bound)) limitLevel(cellsOf(type), level);
        return w(e.body, env.extend(e.name, { level, type }), level);
      }
      case "val rec": {
        if (e.bound.kind !== "fn") reject("val rec binds a fn");
        const type = variable(level + 1);
        unify(w(e.bound, env.extend(e.name, monotype(type)), level + 1), type, dialect);
        return w(e.body, env.extend(e.name, { level, type }), level);
      }
      case "case": {
        const content = variable(level);
        expect({ kind: "name", name: e.tag }, applied("->", content, w(e.subject, env, level)));
        return expect(e.matched, w(e.otherwise, env, level), env.extend(e.name, monotype(content)));
      }
      case "raise":
        return variable(level);
    }
  }
  return w(whole, initialEnvironment(), 1);
}

/** A written type, whose variables unify only with themselves. */
function rigid(type: MlType, bound: Env<Cell>): Cell {
  if (type.kind === "variable") return bound.lookup(type.name) ?? applied(`'${type.name}`);
  if (type.kind === "applied") return applied(type.name, ...type.args.map((arg) => rigid(arg, bound)));
  const self = variable(0);
  self.link = rigid(type.body, bound.extend(type.name, self));
  return self;
}

/** Fails as a rule does unless the expression has some type, or the `expected` one if that is given. */
export function checkMl(e: Expr, dialect: Dialect, expected?: MlType): true {
  const type = principalType(e, dialect);
  if (expected) unify(type, rigid(expected, Env.empty()), { recursiveTypes: true });
  return true;
}
