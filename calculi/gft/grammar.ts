import { grammarWith } from "../ft/grammar.ts";
import { syntax } from "./syntax.ts";

export const grammar = grammarWith({ syntax, typeNames: ["Dyn"] });
