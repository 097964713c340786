import {
  app,
  ascribe,
  conditional,
  generic,
  instance,
  int,
  lam,
  letIn,
  prim,
  read,
  rec,
  ref,
  seq,
  type Term,
  use,
  write,
} from "../../calculi/async-separation/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { Annotations, boundName, rangeType } from "./annotations.ts";
import {
  anyInt,
  type Holding,
  type Id,
  idsOf,
  isSame,
  meets,
  type Named,
  type Owned,
  type Range,
  range,
  renamed,
  renamedShape,
  type Shape,
  type Signature,
} from "./shapes.ts";
import type { Terms } from "./terms.ts";
import type { Built, Variable, World } from "./world.ts";

const isWeak = (shape: Named): boolean => shape.kind === "cell" && shape.weak;

function hasSameContent(a: Named, b: Named): boolean {
  if (a.kind === "cell") return b.kind === "cell" && isSame(a.bound, b.bound);
  return b.kind === "task" && isSame(a.result, b.result);
}

/** Whether a call leaves its caller with the cells that it had, and nothing more. */
function isBalanced({ pre, post }: Signature): boolean {
  return pre.size === post.size && [...pre].every(([id, held]) => held.kind === "int" && post.has(id));
}

/** Builds functions, calls them, and passes them around. */
export class Functions {
  private readonly world: World;
  private readonly choose: Choices;
  private readonly terms: Terms;

  constructor(world: World, terms: Terms) {
    this.world = world;
    this.choose = world.choose;
    this.terms = terms;
  }

  /** Its parameters are modelled on variables in scope, so that it can be called. */
  definition(size: number): Built<Signature> {
    const { world, choose } = this;
    const isRecursive = choose.chance(0.15);
    const firstOwn = world.nextId;
    const firstMention = world.mentioned.length;
    const candidates = world
      .named()
      .filter(({ shape }) => shape.kind === "cell" || (!isRecursive && shape.result.kind === "int"));
    const models =
      candidates.length === 0
        ? []
        : choose.list(choose.chance(0.7) ? 1 : 0, 2, () => choose.pick(candidates).shape);
    const params = models.map((model): Named => {
      const id = world.freshId();
      return model.kind === "cell" && world.style.slip === "weakness" && choose.chance(model.weak ? 0.1 : 0.9)
        ? { ...model, id, weak: !model.weak }
        : { ...model, id };
    });
    const ownName = (id: Id): Id => params[models.findIndex((model) => model.id === id)]?.id ?? id;
    const domain = isRecursive ? range(0, 2) : choose.pick([anyInt, range(0, 3)]);
    const annotations = new Annotations(world, firstOwn);
    const self = world.freshVariable("f");

    const built = world.scoped(() => {
      const names = params.map((param) => world.declare(param));
      const modelled = new Set(models.map(({ id }) => id));
      const pre = this.precondition(renamed(world.owned, ownName), modelled, isRecursive);
      const n = world.declare(domain);
      const again = app(names.map(use).reduce(app, use(self)), prim(use(n), "-", int(1)));
      const { result, post } = world.apart(pre, () =>
        isRecursive ? this.loop(n, again, size) : this.body(size),
      );
      return { names, n, pre, body: result, post: isRecursive ? pre : post };
    });

    const { names, n, pre, body, post } = built;
    const written = annotations.resources(pre);
    const mentions = [...new Set(world.mentioned.slice(firstMention))].filter(
      (id) => id < firstOwn && world.nameOf(id),
    );
    const shape: Signature = {
      kind: "function",
      params,
      domain,
      pre,
      result: body.shape,
      post,
      firstOwn,
      mentions,
    };
    const result = choose.chance(0.4) ? annotations.result(this.misstated(shape)) : undefined;
    const term = params.reduceRight(
      (inner, param, index) =>
        generic(
          boundName(param.id),
          isWeak(param),
          lam(names[index] ?? "_", annotations.type(param), [], undefined, inner),
        ),
      lam(n, rangeType(domain), written, result, body.term),
    );
    return { term: isRecursive ? rec(self, annotations.signature(shape), term) : term, shape };
  }

  private body(size: number): Built<Shape> {
    const { world, terms } = this;
    const build = (): Built<Shape> => terms.body(size - 1);
    return world.balancedFrom === undefined ? build() : world.balanced(build);
  }

  private loop(n: string, again: Term, size: number): Built<Shape> {
    const round = this.world.balanced(() =>
      this.terms.block(size - 1, () => ({ term: again, shape: anyInt })),
    );
    return { ...round, term: conditional(undefined, prim(use(n), "≤", int(0)), int(0), round.term) };
  }

  /** Some of the cells and permissions in scope, whether or not they are owned just now. */
  private precondition(owned: Owned, modelled: ReadonlySet<Id>, isInvariant: boolean): Owned {
    const { world, choose } = this;
    const pre = new Map<Id, Holding>();
    const share = choose.pick([0.95, 0.95, 0.05]);
    for (const { shape } of world.named().toReversed()) {
      if (isWeak(shape) || modelled.has(shape.id) || pre.has(shape.id) || !choose.chance(share)) continue;
      const held = owned.get(shape.id);
      let wanted = isInvariant ? undefined : held;
      if (shape.kind === "cell")
        wanted = wanted?.kind === "int" && choose.chance(0.5) ? world.widened(wanted) : shape.bound;
      if (wanted === undefined) continue;
      const ids = idsOf(new Map([[shape.id, wanted]]));
      const clashes = idsOf(pre).some((id) => ids.includes(id));
      if (ids.every((id) => world.nameOf(id)) && (!clashes || world.slips("separation")))
        pre.set(shape.id, wanted);
    }
    return pre;
  }

  private narrowed(wide: Range): Range {
    return this.choose.chance(0.5) ? range(this.world.constantIn(wide)) : wide;
  }

  /** The signature, or by a slip, one that the function does not have. */
  private misstated(signature: Signature): Signature {
    const { world, choose } = this;
    const { params, pre, post, result } = signature;
    const altered = (owned: Owned, change: (held: Range) => Range): Owned =>
      new Map(
        [...owned].map(([id, held]) => [
          id,
          held.kind === "int" ? change(held) : { ...held, holds: altered(held.holds, change) },
        ]),
      );
    const wrong = (): Range => range(choose.below(3));
    if (world.slips("leak")) return { ...signature, post: new Map([...post].slice(1)) };
    if (world.slips("weakness", 0.15))
      return {
        ...signature,
        params: params.map((param) => (param.kind === "cell" ? { ...param, weak: !param.weak } : param)),
      };
    if (!world.slips("variance")) return signature;
    return choose.pick<Signature>([
      { ...signature, pre: altered(pre, () => anyInt) },
      { ...signature, domain: anyInt },
      { ...signature, post: altered(post, wrong) },
      { ...signature, result: result.kind === "task" ? { ...result, result: wrong() } : wrong() },
    ]);
  }

  /** A function in scope, at a supertype: ascribed, passed as an argument, chosen by a test or kept in a cell. */
  passedOn(): Built<Signature> {
    const { world, choose } = this;
    const { name, shape: original } = world.recent(world.inScope("function"));
    const pre = new Map(
      [...original.pre].map(([id, held]) => [
        id,
        held.kind === "int" && choose.chance(0.3) ? this.narrowed(held) : held,
      ]),
    );
    const shape = this.misstated({ ...original, pre, domain: this.narrowed(original.domain) });
    const type = new Annotations(world, shape.firstOwn).signature(shape);
    const [f, g] = [use(name), world.freshVariable("g")];
    const term = choose.oneOf<Term>(
      [2, () => ascribe(f, type)],
      [2, () => app(lam(g, type, [], undefined, use(g)), f)],
      [1, () => conditional(type, { kind: "bool", value: choose.chance(0.5) }, f, use(name))],
      [world.style.weakCells ? 1 : 0, () => letIn(g, ref(true, type, f), read(use(g)))],
    );
    return { term, shape };
  }

  private argumentsFor({ params, mentions }: Signature): Variable<Named>[] | undefined {
    const { world } = this;
    const chosen: Variable<Named>[] = [];
    for (const param of params) {
      const taken = [...mentions, ...chosen.map(({ shape }) => shape.id)];
      const conditions = {
        invariance: (shape: Named) => hasSameContent(shape, param),
        weakness: (shape: Named) => isWeak(shape) === isWeak(param),
        aliasing: (shape: Named) => !taken.includes(shape.id),
      };
      const { slip } = world.style;
      const meeting = (except?: string): Variable<Named>[] =>
        world
          .named()
          .filter(
            ({ shape }) =>
              shape.kind === param.kind &&
              Object.entries(conditions).every(([kind, holds]) => kind === except || holds(shape)),
          );
      const argument = world.pick(meeting(), meeting(slip), slip ?? "aliasing");
      if (argument === undefined) return undefined;
      chosen.push(argument);
    }
    return chosen;
  }

  call(size: number): Built<Shape> | undefined {
    const { world, choose, terms } = this;
    const { name, shape: signature } = world.recent(world.inScope("function"));
    const args =
      world.balancedFrom === undefined || isBalanced(signature) ? this.argumentsFor(signature) : undefined;
    if (args === undefined) return undefined;
    const names = new Map(signature.params.map(({ id }, index) => [id, args[index]?.shape.id ?? id]));
    const rename = (id: Id): Id => {
      if (id >= signature.firstOwn && !names.has(id)) names.set(id, world.freshId());
      return names.get(id) ?? id;
    };
    const pre = renamed(signature.pre, rename);
    const isAvailable = [...pre].every(([id, wanted]) =>
      wanted.kind === "int" ? world.owned.has(id) : meets(world.owned.get(id), wanted),
    );
    if (!isAvailable && !world.slips("ownership")) return undefined;
    world.mentioned.push(...signature.mentions);

    const last = world.balanced(() => terms.within(signature.domain, Math.ceil(size / 2) + 1));
    const effects = choose.chance(0.5) ? 2 : 0;
    const callee = world.balanced(() =>
      terms.block(effects, () => ({ term: this.prepared(pre, use(name)), shape: signature })),
    );
    const applied = args.reduce(
      (f, arg) => app(choose.chance(0.3) ? instance(f, arg.name) : f, use(arg.name)),
      callee.term,
    );
    for (const id of pre.keys()) {
      world.owned.delete(id);
      world.used.add(id);
    }
    for (const [id, held] of renamed(signature.post, rename)) world.owned.set(id, held);
    return { term: app(applied, last.term), shape: renamedShape(signature.result, rename) };
  }

  /** The term, after the writes that make the owned cells meet a precondition. */
  private prepared(pre: Owned, term: Term): Term {
    const { world } = this;
    let result = term;
    for (const [id, wanted] of pre) {
      if (wanted.kind !== "int") continue;
      if (meets(world.owned.get(id), wanted) ? this.choose.chance(0.7) : world.slips("range")) continue;
      const cell = world.inScope("cell").find(({ shape }) => shape.id === id) ?? this.choose.giveUp();
      const { low, high } = cell.shape.bound;
      const allowed = range(Math.max(low, wanted.low), Math.min(high, wanted.high));
      if (allowed.low > allowed.high) this.choose.giveUp();
      result = seq(write(use(cell.name), int(world.constantIn(allowed))), result);
    }
    return result;
  }
}
