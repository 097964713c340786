import { accesses, isRef, Void } from "../../calculi/ft/syntax.ts";
import { type InternalProgram, internalSyntax as syntax } from "../../calculi/gft/internal/syntax.ts";
import { internalPrograms } from "../../calculi/gft/internal/typing.ts";
import { Dyn } from "../../calculi/gft/syntax.ts";
import { translateProgram } from "../../calculi/gft/translation.ts";
import type { Node } from "../../kernel/index.ts";
import { type Choices, type Generator, replaceAt, type Site, sitesOf, withSlips } from "../engine/index.ts";
import { programs } from "./index.ts";

/** Every kind of place is equally likely, so that a rare form is not drowned by the common ones. */
function pickSite(choose: Choices, sites: readonly Site[], placeOf: (site: Site) => string): Site {
  const places = sites.map(placeOf);
  const place = choose.pick([...new Set(places)]);
  return choose.pick(sites.filter((_, index) => places[index] === place));
}

function otherType(choose: Choices, program: InternalProgram, T: Node): Node {
  const written = syntax.nodes(program).filter(isRef);
  if (written.length === 0) return T.kind === "Dyn" ? Void : Dyn;
  const like = isRef(T) ? T : choose.pick(written);
  return choose.oneOf<Node>(
    [3, () => ({ ...like, access: choose.pick(accesses) })],
    [2, () => ({ ...like, state: choose.pick(written).state })],
    [2, () => ({ ...like, guarantee: choose.pick(written).state })],
    [1, () => choose.pick([Dyn, Void])],
  );
}

/** One of the term's parts, or its twin: static for dynamic, dynamic for static, bare for split. */
function otherTerm(choose: Choices, e: Node): Node {
  if (!syntax.describes(e)) return e;
  if (e.kind === "sequence") return e.body;
  if (e.kind === "let") return choose.pick([e.body, { kind: "sequence", bound: e.bound, body: e.body }]);
  if (e.kind === "split") return { kind: "bare", name: e.target } as Node;
  if ("args" in e && e.args.length > 0 && choose.chance(0.5)) {
    const shorter = { ...e, args: e.args.slice(1) };
    return shorter;
  }
  const twin = { ...e, kind: e.kind.endsWith("_d") ? e.kind.slice(0, -2) : `${e.kind}_d`, source: undefined };
  return syntax.describes(twin) ? twin : e;
}

function edit(choose: Choices, program: InternalProgram): InternalProgram {
  if (choose.chance(0.2)) return withSlips(syntax, () => program)(choose);
  const sites = sitesOf(syntax, program).filter(({ sort }) => sort === "type" || sort === "term");
  const site = pickSite(choose, sites, ({ sort, node, within }) => {
    if (sort === "type") return `${within?.parent.node.kind} ${within?.slot.key}`;
    return syntax.describes(node) && node.kind === "sequence" ? `${node.bound.kind};` : node.kind;
  });
  const replacement =
    site.sort === "type" ? otherType(choose, program, site.node) : otherTerm(choose, site.node);
  return replaceAt(site, replacement) as InternalProgram;
}

/**
 * GFTIL programs that no source program translates to: a translation, with those of a few random edits that the
 * checker in force accepts.
 */
export const editedTranslations: Generator<InternalProgram> = (choose) => {
  let program = translateProgram.attempt(programs(choose))?.translation ?? choose.giveUp();
  for (let tries = choose.below(12); tries > 0; tries--) {
    const edited = edit(choose, program);
    if (internalPrograms.programOk.attempt(edited)) program = edited;
  }
  return program;
};
