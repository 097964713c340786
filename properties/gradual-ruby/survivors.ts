const beyondTheSearch =
  "Translations never violate it, since Fig. 10 has the same condition. Only an edited cast term that then " +
  "calls the method and uses the result would get stuck, and the search seldom builds one.";

export const survivors: Record<string, string> = {
  "G_PROGRAM without [m:τ→?] to occur only in casts":
    "It rejects an annotation that the grammar can read but that the generators never write.",
  "T_IF without MT₁ = MT₂": beyondTheSearch,
  "T_DEF without TT(A.m) = τ₁→τ₂": beyondTheSearch,
  "T_DEF without a new method is defined outside any body": beyondTheSearch,
  "T_DEF without ∀C ∈ Dec(A). C.m ∉ dom(MT)": beyondTheSearch,
};
