const fieldsNeedIt =
  "The same programs are rejected: the rule next asks for fields(C₀), which exists only if C₀ reaches Object.";

export const survivors = {
  "CL-ok without C₀ <: Object": fieldsNeedIt,
  "CL-ok-internal without C₀ <: Object": fieldsNeedIt,
};
