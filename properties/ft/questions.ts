import { allDistinct, ClassTable } from "../../calculi/ft/classes.ts";
import { grammarWith } from "../../calculi/ft/grammar.ts";
import { showClass, showType } from "../../calculi/ft/printer.ts";
import {
  accesses,
  type Class,
  isRef,
  type RefType,
  ref,
  type Sorts,
  sorts,
  syntaxOptions,
  type Type,
} from "../../calculi/ft/syntax.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { hierarchy } from "../../generators/ft/hierarchies.ts";
import { Outline } from "../../generators/ft/outline.ts";
import { defineLanguage, defineSyntax, list, reject } from "../../kernel/index.ts";

/** What a lemma of the algebra ranges over: a hierarchy and three types, written `classes ⊢ T₁, T₂, T₃`. */
export interface Question {
  readonly kind: "question";
  readonly classes: readonly Class[];
  readonly first: Type;
  readonly second: Type;
  readonly third: Type;
}

export type Triple = readonly [RefType, RefType, RefType];

export const question = (classes: readonly Class[], first: Type, second: Type, third: Type): Question => ({
  kind: "question",
  classes,
  first,
  second,
  third,
});

const syntax = defineSyntax<Sorts & { question: Question }>(
  {
    ...sorts,
    question: { question: { classes: list("class"), first: "type", second: "type", third: "type" } },
  },
  syntaxOptions,
);

const language = defineLanguage<Question>(syntax, "question", {
  grammar: grammarWith({
    syntax,
    start: `Question = Class* turnstile Type "," Type "," Type`,
    actions: { Question: question },
  }),
  print: ({ classes, first, second, third }) =>
    [...classes.map(showClass), `⊢ ${[first, second, third].map((T) => showType(T)).join(", ")}`].join("\n"),
});

export const questions: Domain<Question, { CT: ClassTable; types: Triple }> = {
  language,
  generate(choose) {
    const classes = hierarchy(choose, choose.between(1, 5));
    const outline = new Outline<Type>(classes);
    let state = choose.pick(outline.names.toReversed());
    // Each class tends to lie above the one before, as it must for one type to split off another.
    const type = (): Type => {
      state = choose.chance(0.6)
        ? state
        : choose.pick(choose.chance(0.4) ? outline.names : outline.above(state));
      return ref(choose.pick(accesses), choose.pick(outline.above(state)), state);
    };
    return question(classes, type(), type(), type());
  },
  admit({ classes, first, second, third }) {
    const outline = new Outline(classes);
    const CT = new ClassTable(classes);
    if (!allDistinct(outline.names) || CT.names.length < outline.names.length)
      reject("the classes are not a tree");
    const valid = (T: Type): RefType =>
      isRef(T) && outline.extends(T.state, T.guarantee) ? T : reject("a type is not a well-formed k(D) C");
    return { CT, types: [valid(first), valid(second), valid(third)] };
  },
};
