import type { Diff } from "../../properties/engine/diff/diff.ts";
import { plural } from "../words.ts";
import { colors, fields, indent, paragraphs, plain } from "./style.ts";

export function renderDiff(
  { differences, theorems, compared, seed, interrupted }: Diff,
  baseName: string,
): string {
  const programs = differences.map(({ kind, rules, program, base, head }) => {
    const heading = colors.yellow(
      plain(
        `${kind[0]?.toUpperCase()}${kind.slice(1)}${rules.length > 0 ? `, at ${rules.join(" / ")}` : ""}`,
      ),
    );
    return `${heading}\n${indent(
      fields([
        ["program", program],
        ["before", base],
        ["now", head],
      ]),
    )}`;
  });
  const verdicts = theorems.map(({ theorem, base, head, counterexample, note }) => {
    const heading = (head === "passed" || head === "proved" ? colors.green : colors.red)(
      plain(`Theorem ${theorem}: ${base ?? "absent"} → ${head ?? "absent"}`),
    );
    const details = fields([
      ["program", counterexample?.program],
      ["breaks", counterexample?.reason ?? note],
    ]);
    return details ? `${heading}\n${indent(details)}` : heading;
  });
  const found =
    differences.length + theorems.length === 0
      ? "No difference"
      : `${plural(differences.length, "difference")} and ${plural(theorems.length, "changed verdict")}`;
  const summary = `${found} against ${plain(baseName)}${interrupted ? " before the interruption" : ""}.`;
  return paragraphs(
    ...programs,
    ...verdicts,
    `${summary} ${colors.dim(`(${plural(compared, "program")} compared; seed ${seed})`)}`,
  );
}
