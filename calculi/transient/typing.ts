import { defined, Env, judgment, metafunction, premise } from "../../kernel/index.ts";
import { showTerm } from "./printer.ts";
import { type Heap, type Tag, type Term, tagOf } from "./target.ts";

/** TSubsump, applied wherever a rule asks for a tag. */
export const subsumes = metafunction(
  "TSubsump",
  { from: "Fig. 9" },
  (actual: Tag, wanted: Tag): boolean => wanted === "★" || actual === wanted,
);

/** `Γ;Σ ⊢ e : S`. An address never changes its tag, so Σ is read off the heap. The figure is lost from our copy. */
export const tagTyping = judgment<(e: Term, Γ: Env<Tag>, σ: Heap) => Tag>("tag typing", {
  from: "Fig. 9",
  ours: true,
  show: (S, e, Γ) => `${Γ.show(String)} ⊢ ${showTerm(e)} : ${S}`,
});

const has = (e: Term, S: Tag, Γ: Env<Tag>, σ: Heap): boolean => subsumes(tagTyping(e, Γ, σ), S);

tagTyping.rule("TVar", { on: "var" }, ({ name }, Γ) => defined("Γ(x) = S", Γ.lookup(name)));
tagTyping.rule("TInt", { on: "num" }, () => "int");
tagTyping.rule("TAddr", { on: "address" }, ({ index }, _, σ) =>
  defined("a ∈ dom(Σ)", σ[index]).kind === "code" ? "→" : "ref",
);

tagTyping.rule(
  "TFun",
  { on: "fun" },
  ({ self, param, body }, Γ, σ) => has(body, "★", Γ.extend(self, "→").extend(param, "★"), σ) && "→",
);
tagTyping.rule("TLet", { on: "let" }, ({ name, bound, body }, Γ, σ) =>
  tagTyping(body, Γ.extend(name, tagTyping(bound, Γ, σ)), σ),
);
tagTyping.rule("TRef", { on: "ref" }, ({ content }, Γ, σ) => has(content, "★", Γ, σ) && "ref");

tagTyping.rule("TCast", { on: "cast" }, ({ term, from, to }, Γ, σ) => {
  premise("e : ⌊T₁⌋", has(term, tagOf(from), Γ, σ));
  return tagOf(to);
});

tagTyping.rule("TCheck", { on: "check" }, ({ term, tag, owner, role }, Γ, σ) => {
  premise("the owner has the tag that r eliminates", has(owner, role === "DEREF" ? "ref" : "→", Γ, σ));
  return has(term, "★", Γ, σ) && tag;
});

tagTyping.rule("TApp◇", { on: "app" }, ({ fun, arg, origin }, Γ, σ) => {
  if (origin !== "◇") return false;
  premise("e₁ : →", has(fun, "→", Γ, σ));
  return has(arg, "★", Γ, σ) && "★";
});
tagTyping.rule(
  "TApp◆",
  { on: "app" },
  ({ fun, arg, origin }, Γ, σ) => origin === "◆" && has(fun, "★", Γ, σ) && has(arg, "★", Γ, σ) && "★",
);

tagTyping.rule("TDeref◇", { on: "deref" }, ({ cell, origin }, Γ, σ) => {
  if (origin !== "◇") return false;
  premise("e : ref", has(cell, "ref", Γ, σ));
  return "★";
});
tagTyping.rule(
  "TDeref◆",
  { on: "deref" },
  ({ cell, origin }, Γ, σ) => origin === "◆" && has(cell, "★", Γ, σ) && "★",
);

tagTyping.rule("TSet◇", { on: "assign" }, ({ cell, content, origin }, Γ, σ) => {
  if (origin !== "◇") return false;
  premise("e₁ : ref", has(cell, "ref", Γ, σ));
  return has(content, "★", Γ, σ) && "int";
});
tagTyping.rule(
  "TSet◆",
  { on: "assign" },
  ({ cell, content, origin }, Γ, σ) =>
    origin === "◆" && has(cell, "★", Γ, σ) && has(content, "★", Γ, σ) && "int",
);

tagTyping.rule("TAdd◇", { on: "add" }, ({ left, right, origin }, Γ, σ) => {
  if (origin !== "◇") return false;
  premise("e₁ : int", has(left, "int", Γ, σ));
  premise("e₂ : int", has(right, "int", Γ, σ));
  return "int";
});
tagTyping.rule(
  "TAdd◆",
  { on: "add" },
  ({ left, right, origin }, Γ, σ) => origin === "◆" && has(left, "★", Γ, σ) && has(right, "★", Γ, σ) && "int",
);

/** With this rule, typing a context with its hole gives `⊢ C : ⌊Γ⌋;⌊T⌋ ⇒ ∅;S`. */
tagTyping.rule("THole", { on: "hole", from: "§5.2" }, ({ needs, tag }, Γ) => {
  for (const [name, S] of needs)
    premise("C binds Γ at ⌊Γ⌋", subsumes(defined("C binds all of Γ", Γ.lookup(name)), S));
  return tag;
});

export const noTags = Env.empty<Tag>();

/** `Σ ⊢ σ`, for the entries that are not those of an earlier, well-typed heap. */
export function checkHeap(σ: Heap, earlier: Heap): void {
  if (σ === earlier) return;
  for (const [index, stored] of σ.entries()) {
    if (stored === earlier[index]) continue;
    if (stored.kind === "code") tagTyping(stored.body, noTags.extend(stored.param, "★"), σ);
    else tagTyping(stored.value, noTags, σ);
  }
}
