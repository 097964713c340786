import Table from "cli-table3";
import picocolors from "picocolors";

export const colors = picocolors.createColors(
  (Boolean(process.stdout.isTTY) && picocolors.isColorSupported) || Number(process.env.FORCE_COLOR) > 0,
);

/** Users' text must not reach the terminal as control codes. */
export function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

export function indent(text: string, by = 2): string {
  return text.replace(/^(?=.)/gm, " ".repeat(by));
}

const borderParts =
  "top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid middle";

/** Aligned columns with no borders. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const chars = Object.fromEntries(borderParts.split(" ").map((part) => [part, ""]));
  const built = new Table({
    head: head.map(colors.dim),
    chars,
    style: { head: [], border: [], "padding-left": 0, "padding-right": 3, compact: true },
  });
  built.push(...rows.map((row) => [...row]));
  return built.toString().replace(/ +$/gm, "");
}

/** Labelled values, one under another. Rows without a value are left out. */
export function fields(rows: readonly (readonly [string, string | null | undefined])[]): string {
  const present = rows.flatMap(([label, value]) => (value ? [[label, value] as const] : []));
  const width = Math.max(0, ...present.map(([label]) => label.length)) + 2;
  return present
    .map(([label, value]) => colors.dim(label.padEnd(width)) + indent(plain(value), width).trimStart())
    .join("\n");
}

export function paragraphs(...parts: (string | false | null | undefined)[]): string {
  return parts.filter((part) => part).join("\n\n");
}
