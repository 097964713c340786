/**
 * What every concrete syntax shares: blanks, comments, names, numbers, and the symbols that have several
 * spellings. A grammar lists its keywords by overriding `keyword`.
 */
export const baseGrammar = String.raw`
Base {
  space += comment | "\u00A0" | "\u1680" | "\u2000".."\u200B" | "\u2028" | "\u2029" | "\u202F" | "\u205F"
         | "\u2060" | "\u3000" | "\uFEFF"
  comment = "//" (~("\n" | "\r") any)*

  name (a name) = ~keyword nameStart namePart*
  nameStart = ~lambdaLetter (letter | "_")
  namePart = nameStart | digit | "'" | "′" | "₀".."₉" | "\u0300".."\u036F"
  keyword = ~any any
  kw<word> = word ~namePart

  natural (a number) = digit+
  integer (a number) = minus? digit+

  lambdaLetter = "λ" | "\u{1D706}" | "\u{1D6CC}" | "\u{1D740}"
  lambda ("λ") = lambdaLetter | "\\"
  arrow ("→") = "→" | "⟶" | "->" | "−>"
  doubleArrow ("⇒") = "⇒" | "⟹" | "=>"
  leftArrow ("←") = "←" | "⟵" | "<-"
  star ("★") = "★" | "⋆" | "∗" | "*"
  minus ("-") = "-" | "−" | "–"
  times ("×") = "×" | "*" | "∗"
  turnstile ("⊢") = "⊢" | "|-"
  forall ("∀") = "∀" | kw<"forall">
}`;

/** The rules above that are punctuation, and so are not passed to a grammar's actions. */
export const punctuation = [
  "kw",
  "lambda",
  "arrow",
  "doubleArrow",
  "leftArrow",
  "star",
  "minus",
  "times",
  "turnstile",
  "forall",
  "end",
];
