// Ours: the paper assumes names and types that are in order. Annotations are optional, so we infer them.
import { metafunction, reject } from "../../kernel/index.ts";
import {
  type AnyNode,
  assignedBy,
  type Block,
  block,
  type Expr,
  type Formula,
  type Method,
  namesOf,
  type Parameter,
  type Predicate,
  type Program,
  precise,
  type Spec,
  type Statement,
  type Type,
  truth,
} from "./syntax.ts";

/** A program's declarations by name, with their types. */
export interface Declarations {
  readonly predicates: ReadonlyMap<string, Predicate>;
  readonly methods: ReadonlyMap<string, Method>;
  /** The top-level statements, as a method whose contract is `true`. */
  readonly main: Method;
  typeOfField(field: string): Type;
  variablesOf(owner: Method | Predicate): [name: string, type: Type][];
  predicate(name: string): Predicate;
  method(name: string): Method;
}

interface Unknown {
  is?: Inferred;
}
type Inferred = Type | Unknown;
type Scope = (name: string, at: AnyNode) => Inferred;

function resolve(type: Inferred): Inferred {
  let found = type;
  while (typeof found !== "string" && found.is !== undefined) found = found.is;
  return found;
}

function settle(type: Inferred | undefined): Type {
  const found = type && resolve(type);
  return typeof found === "string" ? found : "Int";
}

function unify(first: Inferred, second: Inferred, at: AnyNode): void {
  const [a, b] = [resolve(first), resolve(second)];
  if (a === b) return;
  if (typeof a !== "string") a.is = b;
  else if (typeof b !== "string") b.is = a;
  else reject("each variable, field and operand has one type", at);
}

function entry(types: Map<string, Inferred>, name: string): Inferred {
  const type = types.get(name) ?? {};
  types.set(name, type);
  return type;
}

function requireDistinct(names: readonly string[], at: AnyNode): void {
  if (new Set(names).size < names.length) reject("the names in a list are distinct", at);
}

function byName<Declared extends AnyNode & { name: string }>(
  all: readonly Declared[],
): Map<string, Declared> {
  const found = new Map<string, Declared>();
  for (const declared of all) {
    if (found.has(declared.name)) reject("a name is declared once", declared);
    found.set(declared.name, declared);
  }
  return found;
}

/** Checks are filed under their statement, so one node must not stand in two places, as it may after an edit. */
function unshared(body: Block, seen: Set<Statement>): Block {
  const statements = body.statements.map((given): Statement => {
    const statement = seen.has(given) ? { ...given } : given;
    seen.add(given);
    if (statement.kind === "while") {
      const inner = unshared(statement.body, seen);
      return inner === statement.body ? statement : { ...statement, body: inner };
    }
    if (statement.kind !== "if") return statement;
    const [yes, no] = [unshared(statement.yes, seen), unshared(statement.no, seen)];
    return yes === statement.yes && no === statement.no ? statement : { ...statement, yes, no };
  });
  return statements.every((statement, index) => statement === body.statements[index])
    ? body
    : block(statements);
}

class Inference implements Declarations {
  readonly predicates: ReadonlyMap<string, Predicate>;
  readonly methods: ReadonlyMap<string, Method>;
  readonly main: Method;
  private readonly fields = new Map<string, Inferred>();
  private readonly variables = new Map<Method | Predicate, Map<string, Inferred>>();

  constructor(program: Program) {
    const seen = new Set<Statement>();
    const methods = program.methods.map((method) => {
      const body = unshared(method.body, seen);
      return body === method.body ? method : { ...method, body };
    });
    const [requires, ensures, body] = [precise(truth()), precise(truth()), unshared(program.main, seen)];
    this.main = { kind: "method", name: "main", parameters: [], results: [], requires, ensures, body };
    this.methods = byName(methods);
    this.predicates = byName(program.predicates);
    for (const { name, type } of byName(program.fields).values()) this.fields.set(name, type);
    for (const predicate of program.predicates) {
      requireDistinct(namesOf(predicate.parameters), predicate);
      this.spec(predicate.body, predicate, predicate.parameters);
    }
    for (const method of [...methods, this.main]) this.inferMethod(method);
  }

  typeOfField(field: string): Type {
    return settle(this.fields.get(field));
  }

  variablesOf(owner: Method | Predicate): [string, Type][] {
    return [...this.scopeOf(owner)].map(([name, type]) => [name, settle(type)]);
  }

  predicate(name: string): Predicate {
    return this.predicates.get(name) ?? reject("the predicate is declared");
  }

  method(name: string): Method {
    return this.methods.get(name) ?? reject("the method is declared");
  }

  private scopeOf(owner: Method | Predicate): Map<string, Inferred> {
    const known = this.variables.get(owner);
    if (known) return known;
    const declared = owner.kind === "method" ? [...owner.parameters, ...owner.results] : owner.parameters;
    const scope = new Map<string, Inferred>(
      declared.map(({ name, type }) => [name, type === "inferred" ? {} : type]),
    );
    this.variables.set(owner, scope);
    return scope;
  }

  private inferMethod(method: Method): void {
    const { parameters, results, requires, ensures, body } = method;
    requireDistinct(namesOf([...parameters, ...results]), method);
    this.spec(requires, method, parameters);
    this.spec(ensures, method, [...parameters, ...results]);
    for (const statement of body.statements) {
      if (assignedBy(statement).some((name) => namesOf(parameters).includes(name)))
        reject("parameters are not assigned", statement);
      this.statement(statement, (name) => entry(this.scopeOf(method), name));
    }
  }

  private spec({ body }: Spec, owner: Method | Predicate, visible: readonly Parameter[]): void {
    this.formula(body, (name, at) =>
      visible.some((parameter) => parameter.name === name)
        ? entry(this.scopeOf(owner), name)
        : reject("a contract or predicate names only its parameters", at),
    );
  }

  private match(types: Inferred[], owner: Method | Predicate, declared: readonly Parameter[], at: AnyNode) {
    if (types.length !== declared.length) reject("arguments and results match the declaration in number", at);
    for (const [index, { name }] of declared.entries())
      unify(types[index] ?? {}, entry(this.scopeOf(owner), name), at);
  }

  private instance(at: Extract<AnyNode, { predicate: string }>, Γ: Scope): void {
    const predicate = this.predicates.get(at.predicate) ?? reject("the predicate is declared", at);
    const types = at.args.map((arg) => this.expr(arg, Γ));
    this.match(types, predicate, predicate.parameters, at);
  }

  private statement(s: Statement, Γ: Scope): void {
    switch (s.kind) {
      case "declare":
        unify(Γ(s.name, s), s.type, s);
        break;
      case "assign":
        this.expect(s.value, Γ(s.name, s), Γ);
        break;
      case "write":
        unify(Γ(s.name, s), "Ref", s);
        this.expect(s.value, entry(this.fields, s.field), Γ);
        break;
      case "new":
        unify(Γ(s.name, s), "Ref", s);
        requireDistinct(s.fields, s);
        break;
      case "call": {
        const callee = this.methods.get(s.method) ?? reject("the method is declared", s);
        const [args, targets] = [s.args.map((arg) => this.expr(arg, Γ)), s.targets.map((name) => Γ(name, s))];
        requireDistinct(s.targets, s);
        this.match(args, callee, callee.parameters, s);
        this.match(targets, callee, callee.results, s);
        break;
      }
      case "assert":
        this.formula(s.formula, Γ);
        break;
      case "if":
        this.expect(s.test, "Bool", Γ);
        for (const inner of [...s.yes.statements, ...s.no.statements]) this.statement(inner, Γ);
        break;
      case "while":
        this.expect(s.test, "Bool", Γ);
        this.formula(s.invariant.body, Γ);
        for (const inner of s.body.statements) this.statement(inner, Γ);
        break;
      default:
        this.instance(s, Γ);
    }
  }

  private formula(φ: Formula, Γ: Scope): void {
    if (φ.kind === "pure") this.expect(φ.expr, "Bool", Γ);
    else if (φ.kind === "acc") this.expect(φ.receiver, "Ref", Γ);
    else if (φ.kind === "instance") this.instance(φ, Γ);
    else if (φ.kind === "both") for (const part of [φ.left, φ.right]) this.formula(part, Γ);
    else {
      this.expect(φ.test, "Bool", Γ);
      for (const part of [φ.yes, φ.no]) this.formula(part, Γ);
    }
  }

  private expect(e: Expr, type: Inferred, Γ: Scope): void {
    unify(this.expr(e, Γ), type, e);
  }

  private expr(e: Expr, Γ: Scope): Inferred {
    switch (e.kind) {
      case "int":
        return "Int";
      case "bool":
        return "Bool";
      case "null":
        return "Ref";
      case "var":
        return Γ(e.name, e);
      case "not":
        this.expect(e.operand, "Bool", Γ);
        return "Bool";
      case "read":
        this.expect(e.receiver, "Ref", Γ);
        return entry(this.fields, e.field);
      case "binary": {
        const operand = e.op === "==" || e.op === "!=" ? {} : e.op === "&&" || e.op === "||" ? "Bool" : "Int";
        this.expect(e.left, operand, Γ);
        this.expect(e.right, operand, Γ);
        return e.op === "+" || e.op === "-" || e.op === "*" ? "Int" : "Bool";
      }
    }
  }
}

export const declarationsOf = metafunction(
  "well-typed",
  { ours: true },
  (program: Program): Declarations => new Inference(program),
);

/** Whether a formula is imprecise, or exposes `?` when its predicates are unrolled (§3.3.3, footnote 4). */
export function exposesImprecision(spec: Spec, declarations: Declarations): boolean {
  const visited = new Set<string>();
  const inSpec = ({ kind, body }: Spec): boolean => kind === "imprecise" || inFormula(body);
  function inFormula(φ: Formula): boolean {
    if (φ.kind === "both") return inFormula(φ.left) || inFormula(φ.right);
    if (φ.kind === "conditional") return inFormula(φ.yes) || inFormula(φ.no);
    if (φ.kind !== "instance" || visited.has(φ.predicate)) return false;
    visited.add(φ.predicate);
    return inSpec(declarations.predicate(φ.predicate).body);
  }
  return inSpec(spec);
}
