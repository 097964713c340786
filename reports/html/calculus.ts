import type {
  CalculusDescription,
  Counts,
  Coverage,
  MutantResult,
  Results,
} from "../../properties/engine/results.ts";
import { addTally, count, emptyTally, total } from "../../properties/engine/tally.ts";
import { describeFate, describeScore, isKilledByTheorem } from "../mutation-score.ts";
import { formatNumber, percent } from "../words.ts";
import { calculusAnchor, erratumAnchor } from "./links.ts";
import { type Content, code, type Html, html, panel, sideBySide, table, view } from "./markup.ts";
import { theoremTable } from "./overview.ts";

function barChart(
  title: string,
  rows: readonly (readonly [string, number])[],
  whole = rows.reduce((sum, [, amount]) => sum + amount, 0),
): Content {
  const longest = Math.max(...rows.map(([, amount]) => amount));
  const bars = rows.map(
    ([label, amount]) =>
      html`<span>${label}</span><i style="width:${((100 * amount) / longest).toFixed(1)}%"></i><b title="${formatNumber(amount)}">${percent(amount, whole)}</b>`,
  );
  return rows.length > 0 && panel(title, html`<div class="bars">${bars}</div>`);
}

/** Groups a histogram into ranges that double. */
function ranges(counts: Counts): [string, number][] {
  const grouped = new Map<number, number>();
  for (const [value, amount] of Object.entries(counts)) {
    const low = Number(value) < 2 ? Number(value) : 2 ** Math.floor(Math.log2(Number(value)));
    grouped.set(low, (grouped.get(low) ?? 0) + amount);
  }
  return [...grouped]
    .sort(([a], [b]) => a - b)
    .map(([low, amount]) => [low < 2 ? String(low) : `${low}–${2 * low - 1}`, amount]);
}

function largestFirst(counts: Counts, most = 10): [string, number][] {
  const sorted = Object.entries(counts).sort(([, a], [, b]) => b - a);
  const rest = sorted.slice(most).reduce((sum, [, amount]) => sum + amount, 0);
  return rest > 0 ? [...sorted.slice(0, most), [`${sorted.length - most} other causes`, rest]] : sorted;
}

function charts(document: Results, { calculus, variant }: Coverage): Content {
  const results = document.results.filter(
    (result) => result.calculus === calculus && result.variant === variant,
  );
  const { sizes, steps, outcomes, discards } = results.reduce(addTally, emptyTally());
  const shares = results.map(({ theorem, tags, cases }) =>
    barChart(`Shares of the cases of ${theorem}`, largestFirst(tags, 99), cases),
  );
  return html`<h2>What was tested (${variant})</h2>${sideBySide(
    barChart("Program size", ranges(sizes)),
    barChart("Steps in a run", ranges(steps)),
    barChart("Outcomes", largestFirst(outcomes)),
    barChart(`Discards by cause (${formatNumber(total(discards))})`, largestFirst(discards)),
    shares,
  )}`;
}

function rules(calculus: CalculusDescription, coverage: Coverage | undefined): Html {
  const rows = calculus.rules.map(({ name, definition, role, from, ours }) => {
    const covered = coverage?.details.find((rule) => rule.name === name);
    const premises = covered?.premises.map(
      ({ label, held, failed }) =>
        html`<div>${code(label)}<small>held in ${formatNumber(held)}, failed in ${formatNumber(failed)}</small></div>`,
    );
    const fired =
      covered === undefined
        ? coverage
          ? "not in this variant"
          : ""
        : covered.fired === 0
          ? html`<span class="verdict refuted">never</span>`
          : formatNumber(covered.fired);
    return [
      html`${name}<small>${role === "function" ? "function" : definition}</small>`,
      html`${from} ${ours && html`<span class="tag">supplied by us</span>`}`,
      premises,
      fired,
    ];
  });
  const summary =
    coverage &&
    html`<p>${coverage.rules - coverage.unfired.length} of ${coverage.rules} rules fired. Counts are numbers of cases, in the variant “${coverage.variant}”.</p>`;
  return html`<h2>Rules and coverage</h2>${summary}${table(["Rule", "Source", "Premises", "Fired in"], rows)}`;
}

/** Each mutant stops at its first kill, so the matrix has one mark in a row. */
function mutation(mutants: readonly MutantResult[]): Content {
  if (mutants.length === 0) return undefined;
  const kinds = ["seeded", "premise", "rule"] as const;
  const byFate = new Map<string, Counts>();
  for (const mutant of mutants) {
    const counts = byFate.get(describeFate(mutant)) ?? {};
    count(counts, mutant.kind);
    byFate.set(describeFate(mutant), counts);
  }
  const matrix = [...byFate]
    .sort(([, a], [, b]) => total(b) - total(a))
    .map(([fate, counts]) => [fate, ...kinds.map((kind) => counts[kind] ?? "·")]);
  const rank = (mutant: MutantResult): number => Number(mutant.killed) + Number(isKilledByTheorem(mutant));
  const rows = mutants
    .toSorted((a, b) => rank(a) - rank(b))
    .map((mutant) => {
      const { id, counterexample, difference, explanation } = mutant;
      const style = isKilledByTheorem(mutant)
        ? "passed"
        : mutant.killed || explanation
          ? "refuted"
          : "unexpected";
      const note =
        counterexample?.reason ??
        (difference
          ? `The original ${difference.original}. The mutant ${difference.mutant}.`
          : "No program was found on which it differs.");
      return [
        id,
        html`<span class="verdict ${style}">${describeFate(mutant)}</span>`,
        html`${code(counterexample?.program ?? difference?.program)}<small>${note} ${explanation}</small>`,
      ];
    });
  return html`<h2>Mutation</h2><p>${describeScore(mutants)}</p>${table(["Killed", "Seeded bugs", "Dropped premises", "Deleted rules"], matrix)}${table(["Mutant", "Killed", "Program"], rows)}`;
}

export function calculusView(document: Results, calculus: CalculusDescription): Html {
  const coverage = document.coverage.findLast((entry) => entry.calculus === calculus.id);
  const errata = calculus.errata.map(({ id, class: kind, from, summary }) => [
    html`<a href="#${erratumAnchor(calculus.id, id)}">${id}</a><small>${from}</small>`,
    html`<span class="tag">${kind}</span>`,
    summary,
  ]);
  return view(calculusAnchor(calculus.id), "", `${calculus.id}: ${calculus.title}`, [
    html`<p>${calculus.paper}</p>`,
    theoremTable(document, calculus),
    errata.length > 0 && html`<h2>Errata</h2>${table(["Erratum", "Class", "What goes wrong"], errata)}`,
    coverage && charts(document, coverage),
    mutation(document.mutants.filter((mutant) => mutant.calculus === calculus.id)),
    rules(calculus, coverage),
  ]);
}
