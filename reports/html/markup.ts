/** Text that is already HTML. Anything else that goes into a template is escaped. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Escapes text for HTML and XML, and replaces the characters that XML forbids. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(render).join("");
  return content === false || content === null || content === undefined ? "" : escapeMarkup(String(content));
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, index) => part.replace(/\n\s*/g, " ") + render(contents[index])).join(""));
}

/** A fragment identifier that is different for different parts. */
export function anchor(...parts: string[]): string {
  return parts
    .map((part) =>
      part.replace(/[^A-Za-z0-9-]/g, (character) =>
        character === " " ? "_" : `~${character.charCodeAt(0).toString(16)}~`,
      ),
    )
    .join(".");
}

export function table(head: readonly Content[], rows: readonly (readonly Content[])[], kind = ""): Html {
  const row = ([first, ...cells]: readonly Content[]): Html =>
    html`<tr><th scope="row">${first}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<div class="scroll"><table class="${kind}"><thead><tr>${head.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead><tbody>${rows.map(row)}</tbody></table></div>`;
}

/** Labelled values. Those with no value are left out. */
export function facts(...rows: (readonly [string, Content])[]): Html {
  return html`<dl>${rows.map(([label, value]) => value && html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

export const code = (text: string | null | undefined): Content => text && html`<code>${text}</code>`;
export const block = (text: Content): Html => html`<pre>${text}</pre>`;
export const panel = (title: Content, body: Content): Html =>
  html`<div class="panel"><h3>${title}</h3>${body}</div>`;
export const sideBySide = (...panels: Content[]): Html => html`<div class="columns">${panels}</div>`;

/** One screen of the report, with a link of its own. */
export function view(id: string, trail: Content, title: Content, body: Content): Html {
  return html`<section class="view" id="${id}"><nav aria-label="Breadcrumb"><a href="#overview">Overview</a>${trail}</nav><h1 tabindex="-1">${title}</h1>${body}</section>`;
}
