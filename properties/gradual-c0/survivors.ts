export const survivors = {
  "⊎ without chunk ∉ h":
    "It accepts formulas that claim a field twice. They never hold, so the separation check stops any run that reaches one.",
};
