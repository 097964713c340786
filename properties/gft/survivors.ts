const fieldsNeedIt =
  "The same programs are rejected: the rule next asks for fields(C₀), which exists only if C₀ reaches Object.";

const triedSecond = (rule: string): string =>
  `${rule} is tried first, and takes every case in which the premise fails.`;

export const survivors = {
  "CL-ok without C₀ <: Object": fieldsNeedIt,
  "CL-ok-internal without C₀ <: Object": fieldsNeedIt,
  "M-ok-internal without this, x̄ are distinct":
    "GFT refuses a repeated parameter first, so no translation has one. The bodies that declarations-agree uses pass " +
    "every parameter on, which TIinvoke refuses too.",
  "TRvar_d without T ≠ Dyn": triedSecond("TRvar"),
  "TRassert_d without T ⇏ T′": triedSecond("TRassert"),
};
