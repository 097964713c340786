import { diffArrays } from "diff";
import { erratumClasses } from "../../kernel/calculus.ts";
import type { Inspection } from "../../kernel/inspect.ts";
import type {
  CalculusDescription,
  Counterexample,
  ErratumDescription,
  Results,
  TheoremResult,
} from "../../properties/engine/results.ts";
import { describeBreak, describeOrigin, plural } from "../words.ts";
import { badge, calculusAnchor, erratumAnchor, findingAnchor } from "./links.ts";
import { block, type Content, code, facts, type Html, html, panel, sideBySide, view } from "./markup.ts";
import type { Page } from "./page.ts";

const trailTo = ({ id }: CalculusDescription): Html => html` / <a href="#${calculusAnchor(id)}">${id}</a>`;

/** The program; or two programs side by side, with what differs marked. */
function programs({ program, related, size }: Counterexample): Html {
  if (related === null) return panel(`Program (size ${size})`, block(program));
  const tokens = (text: string): string[] => text.match(/[\p{L}\p{N}_]+|./gsu) ?? [];
  const changes = diffArrays(tokens(program), tokens(related.program));
  const side = (own: "removed" | "added", other: "removed" | "added"): Html =>
    block(
      changes.map(
        (change) =>
          !change[other] &&
          (change[own] ? html`<mark>${change.value.join("")}</mark>` : change.value.join("")),
      ),
    );
  return sideBySide(
    panel(`Program (size ${size})`, side("removed", "added")),
    panel(
      related.label.replace(/^./, (first) => first.toUpperCase()),
      side("added", "removed"),
    ),
  );
}

function counterexampleBody(page: Page, calculus: string, found: Counterexample): Content {
  const place = describeBreak(found.step, found.rule);
  const errata = found.explainedBy.map((id) => html`<a href="#${erratumAnchor(calculus, id)}">${id}</a> `);
  const shrunk =
    found.sizeBeforeShrinking > found.size ? `, and shrunk from size ${found.sizeBeforeShrinking}` : "";
  return [
    programs(found),
    panel(
      "What goes wrong",
      facts(
        ["Breaks", place ? `${place}: ${found.reason}` : found.reason],
        ["Expected", code(found.expected)],
        ["Actual", code(found.actual)],
        ["Schedule", code(found.schedule?.join(","))],
        ["Erratum", errata.length > 0 && errata],
        ["Origin", describeOrigin(found.foundBy) + shrunk],
      ),
    ),
    found.evidence && page.evidence(found.evidence, found.step),
    panel(
      "Replay",
      html`<div class="command">${block(found.replay)}<button class="copy">Copy</button></div>`,
    ),
  ];
}

export function findingView(
  page: Page,
  document: Results,
  calculus: CalculusDescription,
  result: TheoremResult,
): Html {
  const theorem = calculus.theorems.find(({ id }) => id === result.theorem);
  const { counterexample, fault } = result;
  return view(
    findingAnchor(result),
    trailTo(calculus),
    `${counterexample ? "Counterexample to" : "A fault while testing"} ${result.theorem}`,
    [
      html`<p>${badge(result, document)} <span class="tag">${result.variant}</span> <span class="tag">${theorem?.from ?? "not in the paper"}</span></p><p class="lead">${theorem?.claim}</p>`,
      counterexample
        ? counterexampleBody(page, calculus.id, counterexample)
        : panel(
            "What goes wrong",
            facts(["Problem", fault?.message], ["Rule", fault?.rule], ["Program", code(fault?.program)]),
          ),
    ],
  );
}

export function erratumView(
  page: Page,
  document: Results,
  calculus: CalculusDescription,
  erratum: ErratumDescription,
): Html {
  const { id, class: kind, from, summary, printed, repaired, witness, breaks, runs, holdsInstead } = erratum;
  const search = document.errata.find((other) => other.calculus === calculus.id && other.id === id)?.result;
  const run = (title: string, inspection: Inspection): Html =>
    panel(title, [page.summary({ ...inspection, details: {} }), page.stepper(inspection)]);
  const found =
    search?.counterexample &&
    html`<a href="#${findingAnchor(search)}">${describeOrigin(search.counterexample.foundBy)}</a>, with every other repair on`;
  return view(erratumAnchor(calculus.id, id), trailTo(calculus), `Erratum: ${id}`, [
    html`<p class="lead">${summary}</p>`,
    panel(
      "Classification",
      facts(
        ["Class", html`<span class="tag">${kind}</span> ${erratumClasses[kind]}`],
        ["Where", from],
        ["Breaks", breaks.join(", ")],
        ["Holds instead", holdsInstead],
        ["Counterexample", found ?? (search && `none in ${plural(search.cases, "case")}`)],
      ),
    ),
    sideBySide(panel("As printed", block(printed)), panel("Repaired", block(repaired))),
    panel("Witness", block(witness)),
    runs &&
      sideBySide(
        run("The witness without this repair", runs.printed),
        run("The witness with every repair", runs.repaired),
      ),
  ]);
}
