import { check } from "../../properties/engine/check.ts";

export const hostile =
  "</script><img src=x onerror=alert(1)> & | ``` `a` \\input{x} 100% ]]> $x_1$ #{} \"' \u0007 型";

const structural = [
  "verdict",
  "class",
  "base",
  "strategy",
  "role",
  "kind",
  "outcome",
  "expected",
  "theorem",
  "calculus",
  "id",
  "variant",
];

export function checkSample() {
  return check(["transient"], {
    seed: 1,
    runs: 200,
    theorems: ["type-soundness", "dynamic-guarantee-tightening", "determinism"],
  });
}

/** Real results with hostile text added to every string that a user can write, names included. */
export function withHostileText(results) {
  const isName = (key) => ["theorem", "calculus", "id", "variant"].includes(key);
  return JSON.parse(JSON.stringify(results), (key, value) =>
    typeof value === "string" && (isName(key) || !structural.includes(key)) ? value + hostile : value,
  );
}
