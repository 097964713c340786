import { readFileSync } from "node:fs";
import type { Inspection } from "../../kernel/inspect.ts";
import { describeEnding } from "../words.ts";
import { clientScript, type Stepping } from "./client.ts";
import { block, type Content, code, facts, Html, html, panel } from "./markup.ts";

/** One HTML file that needs nothing else. It gathers the data that its script draws. */
export class Page {
  private readonly items = new Map<string, number>();

  proofTree({ derivation }: Inspection): Content {
    return (
      derivation !== undefined &&
      derivation.length > 0 &&
      html`<div class="proof" tabindex="0" role="group" aria-label="Proof tree" data-item="${this.add(derivation)}"></div>`
    );
  }

  stepper(inspection: Inspection, failing: number | null = null): Content {
    const stepping: Stepping | undefined = inspection.trace && {
      trace: inspection.trace,
      ending: describeEnding(inspection),
      failing,
    };
    return stepping && html`<div data-item="${this.add(stepping)}"></div>`;
  }

  /** The type and the outcome of a program, or why it was rejected. */
  summary(inspection: Inspection): Html {
    const { type, outcome, error, details } = inspection;
    const rejection = error && `${error.message} (line ${error.line}, column ${error.column})`;
    return facts(
      ["Rejected", rejection && [rejection, error.notes.length > 0 && block(error.notes.join("\n"))]],
      ["Type", code(type)],
      ...Object.entries(details).map(
        ([name, text]) => [name.replace(/^[a-z]/, (first) => first.toUpperCase()), code(text)] as const,
      ),
      ["Outcome", outcome && code(describeEnding(inspection))],
    );
  }

  evidence(inspection: Inspection, failing: number | null = null): Content {
    const [tree, stepper] = [this.proofTree(inspection), this.stepper(inspection, failing)];
    return [
      stepper && panel("The run, step by step", stepper),
      tree && panel("Typing derivation (a rule's name folds its premises)", tree),
    ];
  }

  /** Call this last, once the views have added their data. */
  render(title: string, header: Content, views: Content): string {
    const style = readFileSync(new URL("./style.css", import.meta.url), "utf8");
    const data = `[${[...this.items.keys()].join(",")}]`.replaceAll("<", "\\u003c");
    return `<!doctype html>\n${
      html`<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,"><title>${title}</title><style>${new Html(style)}</style></head>
      <body><header><b>metacheck</b> · ${header}</header><main>${views}</main>
      <footer>Testing is not proof: only a verdict of “proved” rules out every counterexample.</footer>
      <script type="application/json" id="data">${new Html(data)}</script><script>${new Html(clientScript)}</script></body></html>`
        .text
    }\n`;
  }

  private add(item: unknown): number {
    const json = JSON.stringify(item);
    if (!this.items.has(json)) this.items.set(json, this.items.size);
    return this.items.get(json) ?? 0;
  }
}

export function renderProgramPage(
  calculus: string,
  name: string,
  text: string,
  inspection: Inspection,
): string {
  const page = new Page();
  const body = html`<section class="view"><h1>${name}</h1>${panel("Program", [block(text.trim()), page.summary(inspection)])}${page.evidence(inspection)}</section>`;
  return page.render(`${name} · metacheck`, calculus, body);
}
