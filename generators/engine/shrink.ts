import type { Node } from "../../kernel/syntax/fields.ts";
import { drive } from "./arbitrary.ts";
import { Choices, type Randomness, type Recipe, recipeOf, tryGenerate } from "./choices.ts";
import type { Domain } from "./domain.ts";
import { enumerationOf, nthName } from "./enumeration.ts";
import { grammarDriven } from "./grammar-driven.ts";
import { perturb } from "./perturb.ts";
import { isSimplerRecipe, simplerRecipes } from "./shrink-choices.ts";
import { complexity, simplerTrees } from "./shrink-tree.ts";

/** Budgets count tries, not time, so that shrinking repeats exactly. */
const budgets = { recipes: 400, trees: 30_000, wandering: 6000 };

/**
 * Shrinks a failing input: first its choices, then its tree, then its names. `stillFails` must include
 * admission, which is what keeps programs well typed. `best` is valid at every moment.
 */
export class Shrinker {
  best: Node;
  private readonly domain: Domain;
  private readonly stillFails: (input: Node) => boolean;
  private readonly tried = new Set<string>();
  private treeBudget = budgets.trees;

  constructor(domain: Domain, failing: Node, stillFails: (input: Node) => boolean) {
    this.domain = domain;
    this.best = failing;
    this.stillFails = stillFails;
  }

  /** With `effort` below 1, less time is spent on escaping a local minimum. */
  shrink(recipe: Recipe | undefined, seed: number, effort = 1): Node {
    if (recipe) this.shrinkChoices(recipe);
    if (this.domain.generatedOnly || this.domain.all) return this.best;
    this.shrinkTree();
    this.wander(seed, budgets.wandering * effort);
    this.tidyNames();
    return this.best;
  }

  private complexityOf(input: Node): number {
    return complexity(this.domain.language.syntax, input);
  }

  private isNewFailure(input: Node): boolean {
    const key = this.domain.language.syntax.key(input);
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    return this.stillFails(input);
  }

  private shrinkChoices(start: Recipe): void {
    const generate = this.domain.generate ?? grammarDriven(this.domain.language);
    let budget = budgets.recipes * (this.domain.generatedOnly ? 10 : 1);
    const improve = (recipe: Recipe): Recipe | undefined => {
      for (const { size, script } of simplerRecipes(recipe)) {
        if (budget-- <= 0) return undefined;
        const choose = new Choices(size, undefined, script);
        const input = tryGenerate(generate, choose);
        if (input === undefined || !isSimplerRecipe(recipeOf(choose), recipe)) continue;
        if (this.complexityOf(input) > this.complexityOf(this.best) || !this.isNewFailure(input)) continue;
        this.best = input;
        return recipeOf(choose);
      }
      return undefined;
    };
    for (let recipe: Recipe | undefined = start; recipe; ) recipe = improve(recipe);
  }

  private shrinkTree(): void {
    const improve = (): boolean => {
      const bar = this.complexityOf(this.best);
      for (const input of simplerTrees(this.domain.language.syntax, this.best)) {
        if (this.complexityOf(input) >= bar) continue;
        if (this.treeBudget-- <= 0) return false;
        if (!this.isNewFailure(input)) continue;
        this.best = input;
        return true;
      }
      return false;
    };
    while (improve());
  }

  /**
   * Greedy shrinking stops where two things must change at once. This walks among failures of about the
   * same size, and tries small fresh programs, and shrinks again from anything better.
   */
  private wander(seed: number, attempts: number): void {
    const { syntax } = this.domain.language;
    let walker = this.best;
    let attempt = 0;
    drive(seed, 0, (random) => {
      const input = this.neighbour(walker, attempt, random);
      if (input && syntax.size(input) <= syntax.size(this.best) + 1 && this.isNewFailure(input)) {
        walker = input;
        if (this.complexityOf(input) < this.complexityOf(this.best)) {
          this.best = input;
          this.shrinkTree();
          walker = this.best;
        }
      }
      return ++attempt < attempts;
    });
  }

  private neighbour(walker: Node, attempt: number, random: Randomness): Node | undefined {
    const { language, generate = grammarDriven(language) } = this.domain;
    if (attempt % 6 === 0) return enumerationOf(language).at(attempt / 6);
    const choose = new Choices(random.nextInt(1, Math.min(12, language.syntax.size(this.best) + 1)), random);
    if (attempt % 6 <= 2) return tryGenerate(generate, choose);
    return tryGenerate(() => {
      let input = walker;
      for (let edits = choose.between(1, 3); edits > 0; edits--)
        input = perturb(language.syntax, input, this.best, choose) ?? input;
      return input;
    }, choose);
  }

  /** Renames each namespace to the first names of its pool, in order of appearance. */
  private tidyNames(): void {
    const { syntax } = this.domain.language;
    for (const namespace of syntax.namespaces) {
      const names = [...syntax.names(this.best, namespace)];
      const tidy = syntax.renameAll(this.best, namespace, (name) =>
        nthName(syntax, namespace, names.indexOf(name)),
      );
      if (tidy !== this.best && this.stillFails(tidy)) this.best = tidy;
    }
  }
}
