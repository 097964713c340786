const alwaysScoped = "The type comes from outside the clause, where it was already well formed.";

export const survivors: Record<string, string> = {
  "ty-match without φ ⊢ τ₁ : *": alwaysScoped,
  "elab-match without φ ⊢ τ₂ : *": alwaysScoped,
  "fix-body without e is inert":
    "A fix around any expression is sound too, though it may loop. The repair asks for more, to stay near the paper's values.",
};
