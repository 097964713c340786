import {
  type Access,
  any,
  arrow,
  bool,
  type Constructor,
  constructorsOf,
  data,
  type Field,
  field,
  fieldNames,
  fieldOf,
  primitive,
  type RecordType,
  record,
  type Signature,
  type Type,
  un,
} from "../../calculi/ts-star/syntax.ts";
import type { Choices } from "../engine/index.ts";

/** Whether un occurs in a type, or in a datatype that it leads to. It calls no rule of the calculus. */
export function mentionsUn(t: Type, S: Signature, seen: string[] = []): boolean {
  switch (t.kind) {
    case "arrow":
      return mentionsUn(t.domain, S, seen) || mentionsUn(t.range, S, seen);
    case "record":
      return t.fields.some(({ type }) => mentionsUn(type, S, seen));
    case "data":
      if (seen.includes(t.name)) return false;
      seen.push(t.name);
      return constructorsOf(S, t.name).some(({ params }) => params.some((u) => mentionsUn(u, S, seen)));
    default:
      return t.kind === "un";
  }
}

/** Builds types, and types related to a given one. */
export class TypeBuilder {
  readonly choose: Choices;
  /** Whether un, and so the context, may appear. */
  readonly open: boolean;
  readonly S: Constructor[] = [];
  private readonly names: readonly string[];

  constructor(choose: Choices, open: boolean) {
    this.choose = choose;
    this.open = open;
    // With fewer names, records share more fields.
    this.names = fieldNames.slice(0, choose.between(2, fieldNames.length));
    if (!choose.chance(0.25)) return;
    this.declare("T", "D", "E");
    if (choose.chance(0.3)) this.declare("U", "F", "G");
  }

  /** The first constructor comes before its type is known, so every type has a finite value. */
  private declare(result: string, ...names: string[]): void {
    for (const [position, name] of names.entries()) {
      const params = this.choose.list(0, position + 1, () => this.type(this.choose.below(2)));
      this.S.push({ kind: "declaration", name, params, result });
    }
  }

  name(): string {
    return this.choose.pick(this.names);
  }

  access(): Access {
    return this.choose.chance(0.4) ? "r" : "w";
  }

  isUnFree(t: Type): boolean {
    return !mentionsUn(t, this.S);
  }

  type(depth = 2): Type {
    const { choose, S } = this;
    return choose.oneOf<Type>(
      [4, () => bool],
      [1, () => primitive(choose.chance(0.3) ? "number" : "string")],
      [1.5, () => any],
      [this.open ? 2.5 : 0, () => un],
      [S.length > 0 ? 3 : 0, () => data(choose.pick(S).result)],
      [depth > 0 ? 2 + depth : 0, () => this.record(depth)],
      [depth > 0 ? 2 : 0, () => this.arrow(depth)],
    );
  }

  unFreeType(depth: number): Type {
    const t = this.type(depth);
    return t.kind !== "any" && this.isUnFree(t) ? t : bool;
  }

  arrow(depth: number): Type {
    return arrow(this.type(depth - 1), this.type(depth - 1));
  }

  record(depth: number): RecordType {
    const names = new Set(this.choose.list(this.choose.chance(0.85) ? 1 : 0, 3, () => this.name()));
    return record([...names].map((name) => field(name, this.access(), this.type(depth - 1))));
  }

  /** A supertype. */
  above(t: Type): Type {
    if (this.choose.chance(0.2) && this.isUnFree(t)) return any;
    if (t.kind === "arrow") return arrow(this.below(t.domain), this.above(t.range));
    return t.kind === "record" ? this.recordAbove(t) : t;
  }

  recordAbove({ fields }: RecordType, forgetting = 0.35): RecordType {
    const widened = (f: Field): Field | [] => {
      if (!this.isUnFree(f.type)) return f;
      if (this.choose.chance(forgetting)) return [];
      return f.access === "r" ? { ...f, type: this.above(f.type) } : f;
    };
    return record(fields.flatMap(widened));
  }

  /** What would be a supertype if the rules of subtyping had no side conditions. */
  looselyAbove(t: Type): Type {
    if (t.kind === "arrow") return arrow(this.below(t.domain), this.looselyAbove(t.range));
    if (t.kind !== "record" || t.fields.length === 0) return any;
    const f = this.choose.pick(t.fields);
    const changed = this.choose.chance(0.6) ? [{ ...f, type: this.looselyAbove(f.type) }] : [];
    return record(t.fields.flatMap((other) => (other === f ? changed : other)));
  }

  /** A subtype. */
  below(t: Type): Type {
    if (t.kind === "any") return this.choose.chance(0.5) ? this.unFreeType(1) : t;
    if (t.kind === "arrow") return arrow(this.above(t.domain), this.below(t.range));
    return t.kind === "record" ? this.recordBelow(t) : t;
  }

  recordBelow(t: RecordType): RecordType {
    const fields = t.fields.map((f) =>
      f.access === "r" && this.isUnFree(f.type) ? { ...f, type: this.below(f.type) } : f,
    );
    const name = this.choose.chance(0.4) ? this.name() : undefined;
    if (name !== undefined && !fieldOf(t, name)) fields.push(field(name, this.access(), this.unFreeType(1)));
    return record(fields);
  }

  /** A type with one change, made with no regard to subtyping. */
  near(t: Type): Type {
    const { choose } = this;
    if (t.kind === "arrow" && choose.chance(0.8))
      return choose.chance(0.5) ? arrow(this.near(t.domain), t.range) : arrow(t.domain, this.near(t.range));
    if (t.kind !== "record" || t.fields.length === 0 || choose.chance(0.15))
      return choose.chance(0.5) ? this.type(1) : any;
    const f = choose.pick(t.fields);
    const changed = choose.oneOf<Field[]>(
      [2, () => []],
      [1, () => [{ ...f, access: f.access === "r" ? "w" : "r" }]],
      [3, () => [{ ...f, type: this.near(f.type) }]],
    );
    return record(t.fields.flatMap((other) => (other === f ? changed : other)));
  }
}
