export const survivors = {
  "CL-ok without C₀ <: Object":
    "The same programs are rejected: CL-ok next asks for fields(C₀), which exists only if C₀ reaches Object.",
};
