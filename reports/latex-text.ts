function commands(list: string): [string, string][] {
  return list.split(/\s+/).map((entry) => {
    const [symbol = "", ...name] = entry;
    return [symbol, `\\ensuremath{\\${name.join("")}}`];
  });
}

const symbols = new Map<string, string>([
  ...commands(`αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau
    φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ℓell →rightarrow ←leftarrow ⇒Rightarrow
    ⇐Leftarrow ⇔Leftrightarrow ↔leftrightarrow ⇓Downarrow ↓downarrow ↑uparrow ↦mapsto ⇝leadsto ⊢vdash ⊣dashv ⊨models ★star ⋆star
    ∅emptyset ∈in ∉notin ⊆subseteq ⊑sqsubseteq ⊔sqcup ⊓sqcap ≤leq ≥geq ≠neq ≡equiv ≈approx ≲lesssim ⪯preceq ∧wedge ∨vee ¬neg
    ∀forall ∃exists ⊥bot ⊤top ×times ∘circ ·cdot ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ▷triangleright ◆blacklozenge ◇lozenge □square
    ∋ni ∪cup ∩cap ∗ast …ldots ⋮vdots †dagger §S ∞infty ⊃supset ∖setminus ↝leadsto •bullet`),
  ...[..."₀₁₂₃₄₅₆₇₈₉ᵢₖ"].map((digit, index): [string, string] => [
    digit,
    `\\ensuremath{{}_{${"0123456789ik"[index]}}}`,
  ]),
  ...Object.entries({ "⟦": "[\\![", "⟧": "]\\!]", "′": "'", "−": "-" }).map(
    ([symbol, math]): [string, string] => [symbol, `\\ensuremath{${math}}`],
  ),
  ...[..."#$%&_{}"].map((special): [string, string] => [special, `\\${special}`]),
  ...Object.entries({
    "\\": "backslash",
    "^": "asciicircum",
    "~": "asciitilde",
    "<": "less",
    ">": "greater",
    "|": "bar",
  }).map(([symbol, name]): [string, string] => [symbol, `\\text${name}{}`]),
  ...Object.entries({
    "`": "\\`{}",
    "[": "{[}",
    "]": "{]}",
    "-": "{-}",
    "“": "``",
    "”": "''",
    "’": "'",
    "–": "--",
    "\u0304": "\\={}",
  }),
]);

/** Text for pdfLaTeX in which nothing is a command. A character that it cannot set is shown by its code point. */
export function escapeLatex(text: string): string {
  const escaped = [...text.replace(/\s+/g, " ")].map((character) => {
    if (symbols.has(character)) return symbols.get(character);
    return /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ý]/.test(character)
      ? character
      : `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase()}{]}`;
  });
  return escaped.join("");
}
