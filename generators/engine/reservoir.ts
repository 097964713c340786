import { type ChildSlot, mapSlot } from "../../kernel/syntax/constructors.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Language } from "../../kernel/text/language.ts";
import type { Choices } from "./choices.ts";
import { TreeBuilder } from "./grammar-driven.ts";

const [largestPart, partsOfEachSize] = [12, 24];

/**
 * Small admitted programs, to build larger ones from. A random tree is seldom well typed, but a constructor
 * applied to well-typed parts often is. This stands in for a type-directed generator where there is none.
 */
export class Reservoir<Program extends Node> {
  private readonly language: Language<Program>;
  private readonly bySize = new Map<number, Map<string, Program>>();

  constructor(language: Language<Program>) {
    this.language = language;
  }

  add(program: Program): void {
    const { syntax } = this.language;
    const size = syntax.size(program);
    if (size > largestPart) return;
    const parts = this.bySize.get(size) ?? new Map<string, Program>();
    this.bySize.set(size, parts.set(syntax.key(program), program));
    const [oldest] = parts.keys();
    if (parts.size > partsOfEachSize && oldest !== undefined) parts.delete(oldest);
  }

  /** One constructor over admitted parts. Under a binder, the child is a fresh tree that can use the variable. */
  combine(choose: Choices): Program {
    const { syntax, sort } = this.language;
    const compound = (syntax.sorts.get(sort) ?? []).filter(
      ({ generated, children }) => generated && children.some((slot) => slot.sort === sort),
    );
    const parts = (children: readonly ChildSlot[]): ChildSlot[] =>
      children.filter((slot) => slot.sort === sort && slot.boundBy.length === 0);
    const described = choose.oneOf(
      ...compound.map(
        (candidate) => [1 + 2 * parts(candidate.children).length ** 2, () => candidate] as const,
      ),
    );
    const sizes = [...this.bySize.keys()].sort((a, b) => a - b);
    const part = (): Program => {
      const size = choose.pick(sizes.slice(0, choose.between(1, sizes.length)));
      return choose.pick([...(this.bySize.get(size)?.values() ?? [])]);
    };
    const skeleton = new TreeBuilder(syntax, choose).construct(
      described,
      parts(described.children).length > 0 ? 1 : choose.between(2, 6),
      [],
    );
    return parts(described.children).reduce((node, slot) => mapSlot(node, slot, part), skeleton) as Program;
  }
}
