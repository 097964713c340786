/** For each calculus, an edit to one rule, and the difference that it must cause. */
export const ruleEdits = {
  dynamic: {
    file: "typing.ts",
    from: "syntax.equal(typing(body, TE, checker), T)",
    to: "typing(body, TE, checker) !== undefined",
    rule: "T-Dyn",
    kind: "newly accepted",
  },
  sage: {
    file: "reduction.ts",
    from: "n[0].value + n[1].value",
    to: "n[0].value - n[1].value",
    rule: "E-ADD",
    kind: "ends differently",
  },
  transient: {
    file: "reduction.ts",
    from: "left.value + right.value",
    to: "left.value - right.value",
    rule: "E-Add",
    kind: "ends differently",
  },
  "gradual-ruby": {
    file: "reduction.ts",
    from: "seq(yes, nil)",
    to: "yes",
    rule: "E_IF_TRUE",
    kind: "ends differently",
  },
  "gradual-flow": {
    file: "reduction.ts",
    from: "join(Λ, v.label, k)",
    to: "v.label",
    rule: "S-JOIN",
    kind: "ends differently",
  },
  ft: {
    file: "reduction.ts",
    from: "CT.isSubclass(C, T.state)",
    to: "C === T.state",
    rule: "SEassert",
    kind: "ends differently",
  },
  gft: {
    file: "reduction.ts",
    from: "store.CT.isSubclass(tried.stored.state, tried.wanted.state)",
    to: "tried.stored.state === tried.wanted.state",
    rule: "GEassert_do",
    kind: "ends differently",
  },
  coercions: {
    file: "reduction.ts",
    from: "test.value ? yes : no",
    to: "test.value ? no : yes",
    rule: "E-If",
    kind: "ends differently",
  },
};
