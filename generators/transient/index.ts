import { type Assumption, type Client, dyn, int, type Source } from "../../calculi/transient/syntax.ts";
import { Env } from "../../kernel/index.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { type Scope, SourceBuilder } from "./source.ts";

function gradualBuilder(choose: Choices): SourceBuilder {
  return new SourceBuilder(choose, choose.pick([0.3, 0.15, 0.5]), choose.pick([0.1, 0, 0.25, 0.4]));
}

function closedTerm(builder: SourceBuilder, choose: Choices): Source {
  const intent = choose.chance(0.2) ? builder.intent(1) : int;
  return builder.term({ intent, type: intent }, Env.empty(), choose.size).term;
}

export const sourcePrograms: Generator<Source> = (choose) => closedTerm(gradualBuilder(choose), choose);

export const staticPrograms: Generator<Source> = (choose) =>
  closedTerm(new SourceBuilder(choose, 0, 0), choose);

/** Untyped code, made by erasing a program whose annotations are all ★. It may cast what it handles. */
function toClient(source: Source, cast: (client: Client) => Client): Client {
  const go = (inner: Source): Client => cast(toClient(inner, cast));
  switch (source.kind) {
    case "num":
      return { kind: "◆num", value: source.value };
    case "var":
      return { kind: "◆var", name: source.name };
    case "add":
      return { kind: "◆add", left: go(source.left), right: go(source.right) };
    case "fun":
      return { kind: "◆fun", self: source.self, param: source.param, body: go(source.body) };
    case "app":
      return { kind: "◆app", fun: go(source.fun), arg: go(source.arg) };
    case "ref":
      return { kind: "◆ref", content: go(source.content) };
    case "deref":
      return { kind: "◆deref", cell: go(source.cell) };
    case "assign":
      return { kind: "◆assign", cell: go(source.cell), content: go(source.content) };
    case "openWorld":
      return source.client;
  }
}

/** `let a = v in let lib = ⟦a:T ⊢ es⟧ in e`: typed code that uses, and is used by, untyped code. */
export const openPrograms: Generator<Source> = (choose) => {
  const typed = gradualBuilder(choose);
  const untyped = new SourceBuilder(choose, 1, choose.pick([0.1, 0, 0.3]));
  const casting = choose.chance(0.15) ? 0.1 : 0;
  const cast = (term: Client): Client =>
    choose.chance(casting) ? { kind: "◆cast", term, from: dyn, to: typed.blur(typed.intent(1)) } : term;

  const imports = choose.list(0, 2, (index) => ({ name: index === 0 ? "a" : "b", intent: typed.intent() }));
  const views = imports.map(({ name, intent }) => [name, { intent, type: typed.blur(intent) }] as const);
  const assumptions = views.map(([name, { type }]): Assumption => ({ kind: "assumption", name, type }));
  const intent = typed.intent();
  const library = typed.term({ intent, type: intent }, Env.of(views), choose.size >> 1).term;

  const scope: Scope = Env.of(
    [...imports, { name: "lib", intent }].map((bound) => [bound.name, { intent: bound.intent, type: dyn }]),
  );
  const user = toClient(untyped.term({ intent: int, type: int }, scope, choose.size >> 1).term, cast);
  const client = imports.reduceRight<Client>(
    (body, { name, intent }) => ({
      kind: "◆let",
      name,
      bound: toClient(untyped.value({ intent, type: dyn }, Env.empty(), 2).term, cast),
      body,
    }),
    { kind: "◆let", name: "lib", bound: { kind: "◆hole", assumptions, source: library }, body: user },
  );
  return { kind: "openWorld", client };
};
