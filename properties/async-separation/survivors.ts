export const survivors: Record<string, string> = {
  "T-FORALLELIM without τ[ξ′/ξ] wf":
    "The repair of instantiation-merges-names records every name that ξ must differ from, and checks those too.",
  "EL-REC without the argument is a value":
    "Unfolding a rec before its argument is evaluated changes no type, effect or result.",
};
