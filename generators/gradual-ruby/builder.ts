import {
  arrow,
  call,
  classType,
  dyn,
  Nil,
  names,
  nil,
  seq,
  sequence,
  type Term,
  type Type,
} from "../../calculi/gradual-ruby/syntax.ts";
import { cast } from "../../calculi/gradual-ruby/values.ts";
import type { Choices } from "../engine/index.ts";
import type { TypeName } from "./fixed-points.ts";
import type { Defined, World } from "./world.ts";

/** The kinds of side condition that keep a program well typed. */
export const conditions = ["types", "scope", "branches", "definitions"] as const;

export interface Style {
  /** How often an annotation is `?`. */
  readonly dynamic: number;
  /** How many method names there are. With few, classes are alike and methods are redefined. */
  readonly methods: number;
  /** The weights of `def` and `if` among expressions. */
  readonly definitions: number;
  readonly conditionals: number;
  /** A condition to disregard now and then. Only so can a rule that accepts too much be found. */
  readonly ignored?: (typeof conditions)[number] | undefined;
  /** No annotation inside a branch. */
  readonly plainBranches?: boolean;
  /** Write values that bear a cast. */
  readonly castValues?: boolean;
}

/** A static type, and a guess at the class of the value, so that most dynamic checks can be made to pass. */
interface Known {
  readonly type: TypeName;
  readonly real: TypeName;
}

interface Built extends Known {
  readonly term: Term;
}

/** What a `def` may do to the table here. */
type Freedom = "add methods" | "override" | "redefine";

const toType = (name: TypeName): Type => (name === "?" ? dyn : name === "Nil" ? Nil : classType(name));
const ofNil = (term: Term): Built => ({ term, type: "Nil", real: "Nil" });

/** Builds terms from left to right, threading the tables as typing does. */
export class Builder {
  world: World;
  private variables = new Map<string, Known>();
  private readonly choose: Choices;
  private readonly style: Style;
  private readonly results = new Map<string, TypeName>();
  private freedom: Freedom = "add methods";
  private annotating: boolean;
  /** The method whose body is being built. Calling it seldom ends. */
  private current: string | undefined;

  constructor(choose: Choices, world: World, style: Style) {
    this.choose = choose;
    this.world = world;
    this.style = style;
    this.annotating = style.dynamic < 1;
  }

  /** From here on, no class gains a method. */
  closeClasses(): void {
    this.freedom = "override";
  }

  expression(size: number): Built {
    const { choose } = this;
    const { definitions, conditionals } = this.style;
    if (size <= 1) return this.leaf("?");
    return choose.oneOf<Built>(
      [1, () => this.leaf("?")],
      [6, () => this.call(size)],
      [4, () => this.assignment(size)],
      [definitions, () => this.definition(size)],
      [this.current ? conditionals / 8 : conditionals, () => this.conditional(size)],
      [this.current ? 2 : 0.3, () => this.after(this.expression(size - 1).term, this.expression(size >> 1))],
    );
  }

  private call(size: number): Built {
    const nested = size > 2 && this.choose.chance(0.35);
    const receiver = nested ? this.expression(size - 1) : this.receiver();
    return receiver ? this.send(receiver, nested ? 1 : this.choose.between(1, size)) : this.assignment(size);
  }

  /** A chain of calls. A wrong value shows only when it is used as a receiver. */
  probe(): Term {
    const receiver = this.receiver();
    if (receiver === undefined) return this.leaf("?").term;
    const first = this.send(receiver, 1);
    return (first.type !== "?" || this.choose.chance(0.3) ? this.send(first, 1) : first).term;
  }

  private receiver(): Built | undefined {
    return this.pickLeaf(
      ({ type, real }) => this.world.methodsOf(type).length > 0 || (type === "?" && real !== "Nil"),
    );
  }

  /** Calls some method of the receiver. If it has none, gives the receiver. */
  private send(receiver: Built, size: number): Built {
    const { choose } = this;
    const isDynamic = receiver.type === "?";
    // The argument runs before the method is looked up, and may itself define it.
    const early = size > 1 && choose.chance(0.6) ? this.expression(size) : undefined;
    const methods = this.world
      .methodsOf(isDynamic ? receiver.real : receiver.type)
      .filter(([name]) => name !== this.current || choose.chance(0.1));
    const blind = isDynamic && choose.chance(methods.length === 0 ? 0.1 : 0.02);
    if (methods.length === 0 && !blind) return early ? this.after(receiver.term, early) : receiver;
    const [method, [domain, range]] = blind
      ? [choose.pick(names.method.slice(0, this.style.methods)), ["?", "?"] as const]
      : choose.pick(methods);
    const goal = isDynamic && choose.chance(0.05) ? "?" : domain;
    const checked = this.world.arrowOf(receiver.real, method)?.[0];
    const arg = early ? this.adapted(early, goal) : this.leaf(goal, checked);
    const result = this.results.get(`${receiver.real}.${method}`) ?? this.results.get(method) ?? range;
    return {
      term: call(receiver.term, method, arg.term),
      type: isDynamic ? "?" : range,
      real: result === "self" ? receiver.real : result === "parameter" ? arg.real : result,
    };
  }

  assignment(size: number, name = this.choose.pick(names.variable), annotation = this.annotation()): Built {
    let value = this.fitting(
      annotation === "?" ? (this.variables.get(name)?.type ?? "?") : annotation,
      size >> 1,
    );
    // The right side may itself have changed the variable's type.
    const type = annotation === "?" ? (this.variables.get(name)?.type ?? "?") : annotation;
    if (!this.fits(value.type, type)) value = this.after(value.term, this.leaf(type));
    this.variables.set(name, { type, real: value.real });
    return {
      term: { kind: "assign", name, type: toType(annotation), value: value.term },
      type,
      real: value.real,
    };
  }

  definition(size: number): Built {
    const first = this.header();
    const isNew = first !== undefined && !this.world.arrowOf(first.className, first.method);
    const header = isNew ? first : (this.header() ?? first);
    return header === undefined ? this.leaf("?") : this.define(header, size);
  }

  /** A new method whose body needs no cast to a class. */
  stub(): Term {
    const header = this.header();
    if (header === undefined || this.world.arrowOf(header.className, header.method)) return nil;
    const [domain, range] = header.arrow;
    const made = range === "?" ? this.anyType() : range;
    const returnsParameter = (range === domain || range === "?") && this.choose.chance(0.4);
    this.world = this.world.with(header);
    this.noteResult(header, returnsParameter ? "parameter" : made);
    return this.def(header, "x", returnsParameter ? { kind: "var", name: "x" } : this.literal(made).term);
  }

  private header(): Defined | undefined {
    const { choose, world } = this;
    const className = choose.pick(world.classes).name;
    const method = choose.pick(names.method.slice(0, this.style.methods));
    const old = world.arrowOf(className, method);
    const blocked = world.definedBelow(className, method) && !this.dares("definitions");
    if (old === undefined) {
      if (blocked || (this.freedom !== "add methods" && !this.dares("definitions"))) return undefined;
      // Classes are related only if their methods have much the same types.
      const models = world.arrowsOf(method);
      const [domain, range] = models.length > 0 && choose.chance(0.75) ? choose.pick(models) : [];
      return { className, method, arrow: [this.like(domain), this.like(range)] };
    }
    const fixed = blocked || (this.freedom === "redefine" && !world.owns(className, method));
    if (fixed || choose.chance(0.25)) return { className, method, arrow: ["?", "?"] };
    const [domain, range] = [this.annotation(), this.annotation()];
    return {
      className,
      method,
      arrow: [
        this.fits(old[0], domain) ? domain : this.annotating ? old[0] : "?",
        this.fits(range, old[1]) ? range : this.annotating ? old[1] : "?",
      ],
    };
  }

  private define(header: Defined, size: number): Built {
    const old = this.world.arrowOf(header.className, header.method);
    const keepsOld = old !== undefined && header.arrow.every((type) => type === "?");
    const [domain, range] = keepsOld ? old : header.arrow;
    if (!keepsOld) this.world = this.world.with({ ...header, arrow: old ?? header.arrow });

    const { world, variables, freedom, current } = this;
    const param = this.choose.pick(names.variable);
    this.variables = new Map(this.dares("scope") ? variables : []);
    this.variables.set("self", { type: header.className, real: header.className });
    this.variables.set(param, { type: domain, real: domain === "?" ? this.anyType() : domain });
    this.freedom = "override";
    this.current = header.method;
    const { term, real } = this.fitting(range, this.choose.between(1, size + 1) - (current ? 1 : 0));
    Object.assign(this, { world, variables, freedom, current });

    const isParameter = term.kind === "var" && term.name === param;
    this.noteResult(header, term.kind === "self" ? "self" : isParameter ? "parameter" : real);
    return ofNil(this.def(header, param, term));
  }

  private def({ className, method, arrow: [domain, range] }: Defined, param: string, body: Term): Term {
    return { kind: "def", className, method, param, body, signature: arrow(toType(domain), toType(range)) };
  }

  private noteResult({ className, method }: Defined, result: TypeName): void {
    this.results.set(`${className}.${method}`, result).set(method, result);
  }

  /** Both branches may define the same method. Each then assigns whatever it lacks of the other's variables. */
  private conditional(size: number): Built {
    const test = (this.choose.chance(0.4) ? this.assignment(2) : this.expression(size >> 2)).term;
    const { world, variables, freedom, annotating } = this;
    this.annotating &&= !this.style.plainBranches;
    const header = this.choose.chance(0.3) ? this.header() : undefined;
    const branch = (): { terms: Term[]; variables: Map<string, Known>; world: World } => {
      Object.assign(this, { world, variables: new Map(variables), freedom: "redefine" });
      const terms = header && !this.dares("branches") ? [this.define(header, 2).term] : [];
      terms.push(
        this.expression(size >> 1 || 1).term,
        ...this.choose.list(0, 1, () => this.assignment(2).term),
      );
      return { terms, variables: this.variables, world: this.world };
    };
    const [yes, no] = [branch(), branch()];
    for (const [mine, theirs] of [[no, yes] as const, [yes, no] as const]) {
      Object.assign(this, { world: mine.world, variables: mine.variables });
      for (const [name, { type }] of theirs.variables) {
        const own = mine.variables.get(name)?.type;
        const lacks = own === undefined || (own !== type && type !== "?");
        if (lacks && !this.dares("branches")) mine.terms.push(this.assignment(1, name, type).term);
      }
    }
    Object.assign(this, { freedom, annotating });
    return ofNil({ kind: "if", test, yes: sequence(yes.terms), no: sequence(no.terms) });
  }

  private fitting(goal: TypeName, size: number): Built {
    return size <= 1 ? this.leaf(goal) : this.adapted(this.expression(size), goal);
  }

  /** The term itself if it fits the goal, and otherwise the term followed by a leaf that does. */
  private adapted(built: Built, goal: TypeName): Built {
    const passes = this.world.fits(built.real, goal) || this.choose.chance(0.15);
    return passes && this.fits(built.type, goal) ? built : this.after(built.term, this.leaf(goal));
  }

  /** A leaf whose type fits `goal`, and whose value most likely passes a check against `checked`. */
  private leaf(goal: TypeName, checked = goal): Built {
    const careless = this.choose.chance(0.07);
    const anything = this.dares("types");
    const { world } = this;
    const suits = ({ type, real }: Known): boolean =>
      anything || (world.fits(type, goal) && (careless || world.fits(real, checked)));
    // A leaf of another type than the one wanted makes for a cast.
    const inexact = this.choose.chance(0.5)
      ? this.pickLeaf((known) => known.type !== checked && suits(known))
      : undefined;
    return inexact ?? this.pickLeaf(suits) ?? this.literal(goal === "?" ? "Nil" : goal);
  }

  private pickLeaf(suits: (known: Known) => boolean): Built | undefined {
    const all = [...this.variables].filter(([, known]) => suits(known));
    // An object seen at another class is where static and dynamic types part.
    const disguised = all.filter(([, { type, real }]) => type !== "?" && type !== real);
    const variables = disguised.length > 0 && this.choose.chance(0.6) ? disguised : all;
    const types = ["Nil", ...this.world.interfaces.keys()].filter((type) => suits({ type, real: type }));
    if (variables.length > 0 && (types.length === 0 || this.choose.chance(0.65))) {
      const [name, known] = this.choose.pick(variables);
      return { ...known, term: name === "self" ? { kind: "self" } : { kind: "var", name } };
    }
    if (types.length === 0) return undefined;
    const type = types[0] === "Nil" && this.choose.chance(0.15) ? "Nil" : this.choose.pick(types);
    return this.style.castValues && this.choose.chance(0.5)
      ? this.castValue(type, suits)
      : this.literal(type);
  }

  private literal(type: TypeName): Built {
    if (type === "Nil") return ofNil(nil);
    return { term: { kind: this.choose.chance(0.1) ? "object" : "new", className: type }, type, real: type };
  }

  private castValue(view: TypeName, suits: (known: Known) => boolean): Built {
    const wanted = this.anyType();
    const real = this.style.ignored === "types" || this.world.fits(wanted, view) ? wanted : view;
    const type = this.choose.chance(0.2) && suits({ type: "?", real }) ? "?" : view;
    const ground: Term = real === "Nil" ? nil : { kind: "object", className: real };
    return { term: cast(toType(type), toType(this.dares("types") ? view : real), ground), type, real };
  }

  private after(first: Term, second: Built): Built {
    return { ...second, term: seq(first, second.term) };
  }

  private anyType(): TypeName {
    return this.choose.chance(0.8) ? this.choose.pick(this.world.classes).name : "Nil";
  }

  private annotation(): TypeName {
    return this.annotating && this.choose.chance(1 - this.style.dynamic) ? this.anyType() : "?";
  }

  private like(model: TypeName | undefined): TypeName {
    if (model === undefined || model === "?" || !this.annotating) return this.annotation();
    return this.choose.oneOf([5, () => model], [3, () => "?"], [1, () => this.anyType()]);
  }

  private fits(S: TypeName, T: TypeName): boolean {
    return this.world.fits(S, T) || this.dares("types");
  }

  private dares(condition: Style["ignored"]): boolean {
    return this.style.ignored === condition && this.choose.chance(condition === "types" ? 0.15 : 0.7);
  }
}
