const guardedAtRunTime =
  "It keeps a subclass's method from being overridden from above. With the repairs, a call through the superclass " +
  "is checked when it runs, and we know of no program that gets stuck without it.";

export const survivors: Record<string, string> = {
  "G_PROGRAM without [m:τ→?] to occur only in casts":
    "It rejects an annotation that the grammar can read but that the generators never write.",
  "G_DEF_MTH3 without ∀C ∈ Dec(A). C.m ∉ dom(MT)":
    "A redefinition keeps the method's old type, so it cannot put the class at odds with a descendant that has the method.",
  "T_DEF without ∀C ∈ Dec(A). C.m ∉ dom(MT)": guardedAtRunTime,
};
