import { Env, metafunction, type OfKind, reject } from "../../kernel/index.ts";
import { type Client, type Source, syntax, type Type } from "./syntax.ts";
import { type Cast, type Tag, type Term, tagOf } from "./target.ts";
import { Fresh, translate } from "./translation.ts";
import { noTags, tagTyping } from "./typing.ts";

/** A program, ready to run. */
export interface Elaborated {
  readonly term: Term;
  /** The type of a source program. A program with untyped code has only a tag. */
  readonly type: Type | undefined;
  readonly tag: Tag;
  readonly casts: ReadonlyMap<string, Cast>;
}

type Hole = OfKind<Client, "◆hole">;

/** `C[…]` */
function plug(client: Client, fill: (hole: Hole) => Term, fresh: Fresh): Term {
  const origin = "◆";
  const go = (inner: Client): Term => plug(inner, fill, fresh);
  switch (client.kind) {
    case "◆num":
      return { kind: "num", value: client.value };
    case "◆var":
      return { kind: "var", name: client.name };
    case "◆add":
      return { kind: "add", left: go(client.left), right: go(client.right), origin };
    case "◆fun":
      return { kind: "fun", self: client.self, param: client.param, body: go(client.body) };
    case "◆app":
      return { kind: "app", fun: go(client.fun), arg: go(client.arg), origin };
    case "◆ref":
      return { kind: "ref", content: go(client.content) };
    case "◆deref":
      return { kind: "deref", cell: go(client.cell), origin };
    case "◆assign":
      return { kind: "assign", cell: go(client.cell), content: go(client.content), origin };
    case "◆let":
      return { kind: "let", name: client.name, bound: go(client.bound), body: go(client.body) };
    case "◆cast":
      return fresh.cast({ term: go(client.term), type: client.from }, client.to);
    case "◆hole":
      return fill(client);
  }
}

/** Translates the source term of a program. `context` is the untyped code around it, with a hole. */
export function translateProgram(program: Source): Omit<Elaborated, "tag"> & { context: Term } {
  const fresh = new Fresh();
  if (program.kind !== "openWorld") {
    const { term, type } = translate(program, Env.empty(), fresh);
    return { term, type, casts: fresh.casts, context: { kind: "hole", needs: [], tag: tagOf(type) } };
  }
  if (syntax.nodes(program).filter(({ kind }) => kind === "◆hole").length > 1)
    reject("a context has at most one hole");
  let hole: Term = { kind: "hole", needs: [], tag: "★" };
  const fill = ({ assumptions, source }: Hole): Term => {
    const Γ = Env.of(assumptions.map(({ name, type }) => [name, type]));
    const { term, type } = translate(source, Γ, fresh);
    hole = { kind: "hole", needs: Γ.map(tagOf).entries(), tag: tagOf(type) };
    return term;
  };
  const term = plug(program.client, fill, fresh);
  return {
    term,
    type: undefined,
    casts: fresh.casts,
    context: plug(program.client, () => hole, new Fresh()),
  };
}

/** The premises of Theorem 5.5. The translation itself is not tag-checked here: that is the theorem's claim. */
export function elaborate(program: Source): Elaborated {
  const { context, ...translated } = translateProgram(program);
  return { ...translated, tag: translated.type ? tagOf(translated.type) : tagTyping(context, noTags, []) };
}

/** What Lemmas 5.2 and 5.3 ask of a term besides safety. As printed, nothing. */
export const safetyHypothesis = metafunction(
  "hypothesis of Lemma 5.2",
  { from: "§5.1" },
  (_term: Term): void => {},
);
