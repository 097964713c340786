import type { Results } from "../../properties/engine/results.ts";
import { describeProvenance } from "../words.ts";
import { calculusView } from "./calculus.ts";
import { erratumView, findingView } from "./finding.ts";
import { findingAnchor, hasFinding } from "./links.ts";
import { overview } from "./overview.ts";
import { Page } from "./page.ts";

export function renderHtml(document: Results): string {
  const page = new Page();
  const all = [...document.results, ...document.errata.map(({ result }) => result)].filter(hasFinding);
  const findings = [...new Map(all.map((result) => [findingAnchor(result), result])).values()];
  const views = document.calculi.map((calculus) => [
    calculusView(document, calculus),
    calculus.errata.map((erratum) => erratumView(page, document, calculus, erratum)),
    findings
      .filter((result) => result.calculus === calculus.id)
      .map((result) => findingView(page, document, calculus, result)),
  ]);
  return page.render("metacheck report", describeProvenance(document), [overview(document), views]);
}
