export const survivors: Record<string, string> = {
  "T-REFINE without s and its type are closed":
    "An open claim that does not evaluate to a boolean is counted as undecided, and no theorem asks for more of it.",
  "no AS-CYCLE":
    "Once repaired, the rule answers ?. Without it the algorithm unrolls the types until its fuel is gone, and answers the same.",
};
