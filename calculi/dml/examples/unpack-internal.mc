// §6: packages in the internal language.
// expect value: cons(⟨7, nil⟩)
let l = (⟨0 | nil⟩ : Σa:nat. intlist(a)) in
  (let ⟨a | x⟩ = l in ⟨a + 1 | cons[a](⟨7, x⟩)⟩ end : Σa:nat. intlist(a))
end
