export const survivors: Readonly<Record<string, string>> = {
  "E-BOUND without both bounds have the same parameters":
    "The check of the source's shapes ensures it, so only an ill-typed program can tell.",
};
